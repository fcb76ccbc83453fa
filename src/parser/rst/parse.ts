import type { Message } from "../message.js";
import type { Root } from "../tree.js";
import { grammar } from "./grammar.js";
import { BlockReader } from "./reader.js";
import { nestSections } from "./sections.js";
import { type Dialect, ParseState } from "./state.js";
import { splitLines } from "./text/lines.js";
import { regularSheet, SourceSheet } from "./text/source-sheet.js";

export interface Parsed {
  tree: Root;
  messages: Message[];
}

/** The tree of an RST text, before resolving. It never throws: faults are messages. */
export function parseRst(text: string, dialect: Dialect): Parsed {
  const source = new SourceSheet(text);
  const state = new ParseState(dialect);
  const lines = splitLines(regularSheet(source, text.startsWith("\ufeff") ? 1 : 0));
  const blocks = new BlockReader(lines, "section", state, grammar).read();
  const children = nestSections(blocks, (title, fault) => state.report(title.position, fault));
  const position = { start: source.point(0), end: source.point(text.length) };
  return { tree: { type: "root", children, position }, messages: state.messages };
}
