import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesOf } from "./files.js";
import { writeOutput } from "./output.js";
import { PATHS } from "./paths.js";
import { Site, type SiteInput } from "./site.js";

export interface WrittenSite {
  /** The front page: `index.html` in `out`. */
  index: string;
  /** How many documents have a page. */
  documents: number;
}

/** Writes the static site to the folder `out`. Throws an InputError if it cannot, or if another's file is in the way. */
export function writeSite({ out, ...input }: SiteInput & { out: string }): WrittenSite {
  const site = new Site(input);
  const contents = new Map<string, Uint8Array>();
  // As bytes at once: a page's string is a tree of thousands of pieces, which the garbage collector would keep visiting.
  for (const [path, make] of filesOf(site)) contents.set(path, Buffer.from(make()));
  for (const [path, source] of site.attachments.copies) contents.set(path, readFileSync(source));
  writeOutput(out, contents);
  return { index: join(out, PATHS.front), documents: site.chapters.length };
}
