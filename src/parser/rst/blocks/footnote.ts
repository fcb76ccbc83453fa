import { normalizeName } from "../../names.js";
import type { Footnote } from "../../tree.js";
import type { BlockReader } from "../reader.js";

/** Reads a footnote or, if its label is a word, a citation. */
export function readFootnote(reader: BlockReader, [marker, label = ""]: RegExpExecArray): boolean {
  const { lines, row } = reader;
  const children = reader.consume(lines.afterMarker(row, marker.length));
  const position = reader.since(row);
  const auto = label.charAt(0);
  if (auto === "#" || auto === "*") {
    const footnote: Footnote = { type: "footnote", auto, children, position };
    if (label.length > 1) footnote.names = [normalizeName(label.slice(1))];
    reader.blocks.push(footnote);
    return true;
  }
  const from = marker.indexOf("[") + 1;
  const at = lines.span(row, from, from + label.length);
  children.unshift({ type: "label", children: [{ type: "text", value: label, position: at }], position: at });
  const type = /^\d+$/.test(label) ? "footnote" : "citation";
  reader.blocks.push({ type, names: [normalizeName(label)], children, position });
  return true;
}
