import type { BlockQuote } from "../../tree.js";
import type { BlockReader } from "../reader.js";
import type { Lines } from "../text/lines.js";

const DASH = /^(?:---?(?!-)|—) *(?=[^ ])/;

export function readBlockQuote(reader: BlockReader): void {
  const block = reader.lines.indentedFrom(reader.row);
  reader.row = block.to;
  for (const quote of quotesIn(block, reader)) reader.blocks.push(quote);
  reader.expectBlank("indented block", "Add a blank line above this one, or give both the same indentation.");
}

/** An attribution ends a quote, so one block may hold several. */
export function quotesIn(block: Lines, reader: BlockReader): BlockQuote[] {
  const quotes: BlockQuote[] = [];
  for (let from = block.nextText(block.from); from < block.to; ) {
    const attribution = findAttribution(block, from);
    const children = reader.nested(block.slice(from, attribution?.from));
    if (attribution) {
      const position = block.position(attribution.from, attribution.to);
      children.push({ type: "attribution", children: reader.inline(attribution.passage()), position });
    }
    const to = attribution?.to ?? block.to;
    quotes.push({ type: "block_quote", children, position: block.position(from, to) });
    from = block.nextText(to);
  }
  return quotes;
}

/** An attribution follows a blank line, starts with a dash, and indents its further lines alike. */
function findAttribution(block: Lines, from: number): Lines | undefined {
  for (let row = block.nextText(block.nextBlank(from)); row < block.to; row = block.nextText(block.nextBlank(row))) {
    const dash = DASH.exec(block.text(row));
    if (!dash) continue;
    const to = block.nextBlank(row);
    const indent = row + 1 < to ? block.indent(row + 1) : 0;
    let even = row + 1;
    while (even < to && block.indent(even) === indent) even++;
    if (even === to) return block.hanging(row, to, dash[0].length, indent);
  }
  return undefined;
}
