import type { Option, OptionListItem } from "../../tree.js";
import type { BlockReader, BlockRule } from "../reader.js";

const ARGUMENT = "[a-zA-Z][\\w-]*|<[^<>]+>";
const OPTION = `([-+][a-zA-Z0-9])(?:( ?)(${ARGUMENT}))?|((?:--|/)[a-zA-Z0-9][\\w-]*)(?:([ =])(${ARGUMENT}))?`;
const MARKER = new RegExp(`^(?:${OPTION})(?:, (?:${OPTION})){0,1000}(?:  +| ?$)`);
const EACH_OPTION = new RegExp(OPTION, "g");

export const optionList: BlockRule = {
  starts: "-+/",
  pattern: MARKER,
  read(reader) {
    const { row } = reader;
    const children: OptionListItem[] = [];
    for (let item = readItem(reader); item; item = readItem(reader)) children.push(item);
    if (children.length === 0) return false;
    reader.blocks.push({ type: "option_list", children, position: reader.since(row) });
    reader.expectBlank("option list");
    return true;
  },
};

/** Options without a description are plain text. */
function readItem(reader: BlockReader): OptionListItem | undefined {
  const { lines, row } = reader;
  const marker = reader.match(MARKER)?.[0];
  if (marker === undefined) return undefined;
  const block = lines.afterMarker(row, marker.length);
  const body = block.trim();
  if (body.isEmpty) return undefined;
  const options = [...marker.matchAll(EACH_OPTION)].map((match) => optionAt(reader, match));
  return {
    type: "option_list_item",
    children: [
      { type: "option_group", children: options, position: lines.span(row, 0, marker.trimEnd().length) },
      { type: "description", children: reader.consume(block), position: body.position() },
    ],
    position: reader.since(row),
  };
}

function optionAt({ lines, row }: BlockReader, match: RegExpExecArray): Option {
  const [name = "", delimiter = "", argument] = match[1] ? match.slice(1, 4) : match.slice(4);
  const end = match.index + match[0].length;
  const words = (value: string, from: number) => {
    const position = lines.span(row, from, from + value.length);
    return { children: [{ type: "text" as const, value, position }], position };
  };
  const children: Option["children"] = [{ type: "option_string", ...words(name, match.index) }];
  if (argument) children.push({ type: "option_argument", delimiter, ...words(argument, end - argument.length) });
  return { type: "option", children, position: lines.span(row, match.index, end) };
}
