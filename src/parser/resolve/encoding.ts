import type { Message } from "../message.js";
import { SourceSheet } from "../rst/text/source-sheet.js";
import { messageAt } from "../rules.js";
import { encodeSource, type Source } from "../source.js";

/** Says so if a source was not valid UTF-8, at the first byte that made it so. */
export function encodingMessages(source: Source): Message[] {
  if (source.encoding !== "windows-1252") return [];
  const asUtf8 = Buffer.from(encodeSource(source.text, { ...source, bom: false })).toString();
  const offset = Buffer.byteLength(asUtf8.slice(0, asUtf8.indexOf("\ufffd")));
  const sheet = new SourceSheet(source.text);
  const position = { start: sheet.point(offset), end: sheet.point(offset + 1) };
  const message = `The file is not valid UTF-8, so it is read as Windows-1252, in which this byte is "${source.text.charAt(offset)}".`;
  return [messageAt({ position }, { rule: "encoding", message, suggestion: "Save the file as UTF-8." })];
}
