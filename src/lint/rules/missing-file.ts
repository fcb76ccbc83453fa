import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { quote } from "../../parser/names.js";
import { isWithin } from "../../parser/paths.js";
import { ancestors } from "../../parser/root.js";
import type { Page } from "../page.js";
import { defineParserRule, type Report } from "../rule.js";

/** A URL, Sphinx's `name.*`, or a name that a template fills in. */
const NOT_A_PATH = /^(?:[a-z][a-z\d+.-]+:|\/\/|#|$)|[*|{$]/i;

export const missingFile = defineParserRule("missing-file", {
  markdown: true,
  bad: ".. include:: limit.txt\n",
  good: ".. include:: limits.txt\n",
  beside: { "limits.txt": "Ten volumes.\n" },
  // The parser reports the files that it has to read. It never opens an image or a download.
  *check(page) {
    for (const { node } of page.all("image")) yield* unlessThere(page, node.uri, page.firstLineOf(node));
    for (const { node } of page.all("interpreted_text")) {
      if (node.name === "download" && node.target) yield* unlessThere(page, node.target, page.spanOf(node));
    }
  },
});

function* unlessThere(page: Page, address: string, at: Report["at"]): Generator<Report> {
  const isAbsolute = address.startsWith("/");
  // In Markdown, a leading slash counts from the root of some web site.
  if (NOT_A_PATH.test(address) || (isAbsolute && page.isMarkdown)) return;
  const { root, sourceFolder } = page.options;
  const folder = dirname(page.spec.document.file);
  const tops = isAbsolute ? (sourceFolder ? [sourceFolder] : ancestors(folder)) : [folder];
  const paths = [address, unescaped(address.replace(/[?#].*/, ""))];
  if (tops.some((top) => paths.some((path) => existsSync(join(top, path))))) return;
  // Without conf.py or outside the root, the file may be in a part of the project that is not at hand.
  const isCertain = isAbsolute ? sourceFolder !== undefined : isWithin(root, join(folder, address));
  yield {
    at,
    message: `There is no file ${quote(address)}.`,
    suggestion: `Add it, or give its path from ${isAbsolute ? "the folder of conf.py" : "this document's folder"}.`,
    severity: isCertain ? "warning" : "info",
  };
}

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
