import { type Parsed, parseRst } from "./rst/parse.js";
import type { Dialect } from "./rst/state.js";

export type Format = "rst" | "markdown";

/** Whatever is not named as Markdown is RST. */
export function formatOf(file: string): Format {
  return /\.(?:md|markdown)$/i.test(file) ? "markdown" : "rst";
}

/** The tree before resolving. remark is loaded for the first Markdown document. */
export async function parseText(text: string, format: Format, dialect: Dialect): Promise<Parsed> {
  return format === "rst" ? parseRst(text, dialect) : (await import("./markdown/parse.js")).parseMarkdown(text);
}
