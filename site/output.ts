import * as fs from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { InputError } from "../src/parser/input-error.js";
import { PATHS } from "./paths.js";

export type Content = string | Uint8Array;

/** Lists the files that the last build wrote: the only ones that the next may replace or remove. */
const MANIFEST = ".specproof-site.json";
export const GENERATOR = "specproof";

function readManifest(out: string): string[] | undefined {
  try {
    const { files }: { files: unknown[] } = JSON.parse(fs.readFileSync(join(out, MANIFEST), "utf8"));
    return files.filter((path) => typeof path === "string");
  } catch {
    return undefined;
  }
}

function writeManifest(out: string, files: Iterable<string>): void {
  replaceFile(join(out, MANIFEST), `${JSON.stringify({ files: [...new Set(files)].sort() }, null, 1)}\n`);
}

/** Copying a folder often drops its hidden files, so a site is also known by its front page. */
function holdsSite(out: string): boolean {
  const front = join(out, PATHS.front);
  return fs.existsSync(front) && fs.readFileSync(front, "utf8").includes(`name="generator" content="${GENERATOR}"`);
}

function compare(file: string, content: Uint8Array): "absent" | "same" | "other" {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return "absent";
  return stats.isFile() && stats.size === content.length && fs.readFileSync(file).equals(content) ? "same" : "other";
}

/** Writes in place of a symbolic link, not through it. */
function replaceFile(file: string, content: Content): void {
  if (fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) fs.unlinkSync(file);
  fs.writeFileSync(file, content);
}

function removeStale(out: string, path: string): void {
  const file = resolve(out, path);
  let folder = dirname(file);
  if (!file.startsWith(out + sep) || !fs.existsSync(folder) || fs.realpathSync(folder) !== folder) return;
  if (fs.lstatSync(file, { throwIfNoEntry: false })?.isFile()) fs.unlinkSync(file);
  for (; folder !== out && fs.readdirSync(folder).length === 0; folder = dirname(folder)) fs.rmdirSync(folder);
}

function write(folder: string, files: ReadonlyMap<string, Uint8Array>): void {
  fs.mkdirSync(folder, { recursive: true });
  const out = fs.realpathSync(folder);
  const previous = new Set(readManifest(out) ?? (holdsSite(out) ? files.keys() : []));
  const changed = new Map<string, Uint8Array>();
  for (const [path, content] of files) {
    const state = compare(join(out, path), content);
    if (state !== "same") changed.set(path, content);
    if (state !== "other" || previous.has(path)) continue;
    throw new InputError(`${join(folder, path)} is not from an earlier site. Move it, or choose another folder.`);
  }
  for (const path of previous) if (!files.has(path)) removeStale(out, path);
  // Before the files, so that a build that is cut short leaves none that the next would take for someone else's.
  writeManifest(out, files.keys());
  for (const inner of new Set([...files.keys()].map(dirname))) fs.mkdirSync(join(out, inner), { recursive: true });
  for (const [path, content] of changed) replaceFile(join(out, path), content);
}

/** Writes the files that changed, removes those of the last build that are not among them, and touches no other. */
export function writeOutput(folder: string, files: ReadonlyMap<string, Uint8Array>): void {
  try {
    write(folder, files);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError(`Cannot write the site to ${folder}: ${error.message}`);
  }
}
