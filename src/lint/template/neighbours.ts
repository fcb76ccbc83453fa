import { dirname } from "node:path";
import { memoize } from "../memoize.js";
import { readTextOrNothing } from "../read-text.js";
import { keyOf } from "./outline.js";

const UNDERLINE = /\n([=\-~^*#+"'`_.:])\1{2,} *(?=\r?\n)/g;

/** What the documents near one do with their sections. They are glanced at, which costs far less than parsing. */
export class Neighbours {
  readonly #keysIn = memoize(sectionKeysIn);
  /** The keys of the section titles of each document in a folder. */
  readonly within = memoize((folder) =>
    this.documentsUnder(folder)
      .filter((file) => dirname(file) === folder)
      .map(this.#keysIn),
  );

  constructor(readonly documentsUnder: (folder: string) => string[]) {}

  /** The same for the documents in and below a folder. */
  under(folder: string): ReadonlySet<string>[] {
    return this.documentsUnder(folder).map(this.#keysIn);
  }

  /** Whether at least `count` documents in and below a folder have a section. */
  share(key: string, folder: string, count: number): boolean {
    let found = 0;
    return this.documentsUnder(folder).some((file) => this.#keysIn(file).has(key) && ++found >= count);
  }
}

function sectionKeysIn(file: string): ReadonlySet<string> {
  const text = readTextOrNothing(file);
  const titles = /\.(?:md|markdown)$/i.test(file)
    ? (text.match(/(?<=^#+ ).+/gm) ?? [])
    : Array.from(text.matchAll(UNDERLINE), ({ index }) => text.slice(text.lastIndexOf("\n", index - 1) + 1, index));
  return new Set(titles.map((title) => keyOf(title.trim())));
}
