import { dirname } from "node:path";
import { memoize } from "../memoize.js";
import { readTextOrNothing } from "../read-text.js";
import { keyOf } from "./outline.js";

const UNDERLINE = /\n([=\-~^*#+"'`_.:])\1{2,} *(?=\r?\n)/g;

/** This many documents show a custom well enough, and linting one must not mean reading thousands. */
const SAMPLE_SIZE = 60;

/** The keys of a document's section titles. */
export type Keys = ReadonlySet<string>;

/** What the documents near one do with their sections. They are glanced at, which costs far less than parsing. */
export class Neighbours {
  readonly #keysIn = memoize(sectionKeysIn);
  /** The documents in a folder. */
  readonly within = memoize((folder) =>
    sampleOf(this.documentsUnder(folder).filter((file) => dirname(file) === folder)).map(this.#keysIn),
  );
  /** The documents in and below a folder. */
  readonly under = memoize((folder) => sampleOf(this.documentsUnder(folder)).map(this.#keysIn));

  constructor(readonly documentsUnder: (folder: string) => string[]) {}

  /** Whether at least `count` documents in and below a folder have a section. */
  share(key: string, folder: string, count: number): boolean {
    let found = 0;
    return this.documentsUnder(folder).some((file) => this.#keysIn(file).has(key) && ++found >= count);
  }
}

function sampleOf(files: string[]): string[] {
  const step = Math.ceil(files.length / SAMPLE_SIZE);
  return files.filter((_, index) => index % step === 0);
}

function sectionKeysIn(file: string): Keys {
  const text = readTextOrNothing(file);
  const titles = /\.(?:md|markdown)$/i.test(file)
    ? (text.match(/(?<=^#+ ).+/gm) ?? [])
    : Array.from(text.matchAll(UNDERLINE), ({ index }) => text.slice(text.lastIndexOf("\n", index - 1) + 1, index));
  return new Set(titles.map((title) => keyOf(title.trim())));
}
