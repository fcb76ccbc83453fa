import type { Field } from "../../tree.js";
import type { BlockReader, BlockRule } from "../reader.js";

/** A colon inside a name is followed by neither a space nor a backtick, which would make it a role's. */
export const FIELD_MARKER = /^:(?![: ])([^:\\]*(?:(?:\\.|:(?![ `]|$))[^:\\]*){0,1000})(?<! ):(?: +|$)/;

export const fieldList: BlockRule = {
  starts: ":",
  pattern: FIELD_MARKER,
  read(reader, first) {
    const { row } = reader;
    const children: Field[] = [];
    for (let match: RegExpExecArray | null = first; match; match = reader.match(FIELD_MARKER)) {
      children.push(readField(reader, match));
    }
    reader.blocks.push({ type: "field_list", children, position: reader.since(row) });
    reader.expectBlank("field list");
    return true;
  },
};

function readField(reader: BlockReader, [marker, name = ""]: RegExpExecArray): Field {
  const { lines, row } = reader;
  const label = lines.passage(row, row + 1).slice(1, 1 + name.length);
  const words = reader.inline(label);
  const block = lines.afterMarker(row, marker.length);
  const blocks = reader.consume(block);
  const body = block.trim();
  const bodyPosition = body.isEmpty ? lines.span(row, marker.length, marker.length) : body.position();
  return {
    type: "field",
    children: [
      { type: "field_name", children: words, position: label.position() },
      { type: "field_body", children: blocks, position: bodyPosition },
    ],
    position: reader.since(row),
  };
}
