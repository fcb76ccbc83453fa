import { posix } from "node:path";

/** The generated pages and files whose places are fixed. */
export const PATHS = {
  front: "index.html",
  contents: "contents.html",
  uncovered: "uncovered.html",
  fixtures: "data/fixtures.json",
  theme: "assets",
  searchIndex: "assets/search-index.js",
} as const;

const LONGEST_NAME = 200;

function safeName(name: string): string {
  if (/^\.*$/.test(name)) return "_";
  return Buffer.byteLength(name) > LONGEST_NAME ? [...name].slice(0, LONGEST_NAME / 4).join("") : name;
}

/** macOS and Windows take names that differ in case or in Unicode form for the same. */
function keyOf(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

/** Gives each file of the site a path that is inside it and that no other file or folder has. */
export class PathRegistry {
  readonly #files = new Set<string>(Object.values(PATHS).filter((path) => path !== PATHS.theme));
  readonly #folders = new Set<string>();

  /** The path `stem + extension` if that is free, else with `-2`, `-3` and so on after the name that is taken. */
  claim(stem: string, extension: string): string {
    const names = stem.split("/").map(safeName);
    let path = "";
    for (const [index, name] of names.entries()) {
      const isFile = index === names.length - 1;
      const isTaken = (key: string) => this.#files.has(key) || (isFile && this.#folders.has(key));
      const numbered = (copy: number) =>
        posix.join(path, name + (copy > 1 ? `-${copy}` : "") + (isFile ? extension : ""));
      let copy = 1;
      while (isTaken(keyOf(numbered(copy)))) copy++;
      path = numbered(copy);
      (isFile ? this.#files : this.#folders).add(keyOf(path));
    }
    return path;
  }
}

/** A file name for a name that an adapter or the settings chose. */
export function slugOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}_.]+/gu, "-").replace(/^[-.]+|[-.]+$/g, "") || "unnamed";
}

/** A place in the site. */
export interface Place {
  path: string;
  anchor?: string | undefined;
}

/** A relative URL, so that the site works from a folder and under any prefix. */
export function hrefTo(from: string, { path, anchor }: Place): string {
  const fragment = anchor ? `#${encodeURIComponent(anchor)}` : "";
  if (path === from && fragment) return fragment;
  const folders = from.split("/").slice(0, -1);
  const names = path.split("/");
  let shared = 0;
  while (shared < folders.length && shared < names.length - 1 && folders[shared] === names[shared]) shared++;
  return "../".repeat(folders.length - shared) + names.slice(shared).map(encodeURIComponent).join("/") + fragment;
}
