import type { Fault } from "../../rules.js";
import { type Node, setLocator } from "../../tree.js";
import type { BlockReader } from "../reader.js";
import { PUNCTUATION } from "../text/characters.js";
import type { Lines } from "../text/lines.js";
import type { Sheet } from "../text/passage.js";

/** Notes that a node's `value` is this text, for `pointIn`. */
export function located<const Located extends Node>(node: Located, value: Sheet): Located {
  setLocator(node, (offset) => value.point(offset));
  return node;
}

/** Reads what follows a paragraph that ends in "::". */
export function readLiteralBlock(reader: BlockReader): void {
  const { lines } = reader;
  const markerRow = reader.row - 1;
  const row = lines.nextText(reader.row);
  if (lines.isIndented(row)) {
    const block = lines.indentedFrom(row);
    add(reader, block);
    reader.expectBlank("literal block", "Add a blank line above this one, or indent it to make it part of the block.");
  } else if (row < lines.to && PUNCTUATION.includes(lines.text(row).charAt(0))) {
    readQuoted(reader, row);
  } else {
    const width = lines.text(markerRow).length;
    reader.state.report(lines.span(markerRow, width - 2, width), {
      rule: "literal-block",
      message: 'This "::" announces a literal block, but no indented text follows.',
      suggestion: "Indent the block further than this paragraph, or end the paragraph with one colon.",
    });
  }
}

/** A block that is not indented is literal if each of its lines starts with the same mark. */
function readQuoted(reader: BlockReader, row: number): void {
  const { lines } = reader;
  let to = row;
  while (!lines.isBlank(to) && lines.code(to) === lines.code(row)) to++;
  add(reader, lines.slice(row, to));
  if (lines.isBlank(to)) return;
  const mark = lines.text(row).charAt(0);
  const fault: Fault = {
    rule: lines.isIndented(to) ? "unexpected-indent" : "literal-block",
    message: `The literal block above is not indented, so each of its lines must start with ${mark}, and this one does not.`,
    suggestion: "Indent the whole block.",
  };
  reader.reportRow(to, fault);
}

function add(reader: BlockReader, block: Lines): void {
  const passage = block.trim().passage();
  reader.blocks.push(located({ type: "literal_block", value: passage.text, position: passage.position() }, passage));
  reader.row = block.to;
}
