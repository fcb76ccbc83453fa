import type { BlockReader } from "../reader.js";
import { SPACE } from "../text/characters.js";
import { readLiteralBlock } from "./literal-block.js";

export function readParagraph(reader: BlockReader): void {
  const { lines, row } = reader;
  let to = row + 1;
  while (!lines.isBlank(to) && lines.code(to) !== SPACE) to++;
  reader.row = to;

  const passage = lines.passage(row, to);
  const literal = announcesLiteral(passage.text);
  const words = literal ? passage.slice(0, lengthWithoutMarker(passage.text)) : passage;
  if (words.text !== "") {
    reader.blocks.push({ type: "paragraph", children: reader.inline(words), position: passage.position() });
  }
  if (!lines.isBlank(to)) {
    reader.reportRow(to, {
      rule: "unexpected-indent",
      message: "This line is indented further than the paragraph that it follows.",
      suggestion: literal
        ? 'Add a blank line between the "::" and the literal block.'
        : "Align it with the line above, or add a blank line if it starts a list, quote or other block.",
    });
  }
  if (literal) readLiteralBlock(reader);
}

function announcesLiteral(text: string): boolean {
  if (!text.endsWith("::")) return false;
  let backslashes = 0;
  while (text[text.length - 3 - backslashes] === "\\") backslashes++;
  return backslashes % 2 === 0;
}

/** "Text::" keeps one colon; "Text ::" and "::" keep none. */
function lengthWithoutMarker(text: string): number {
  const before = text.slice(0, -2);
  return before === "" || before.endsWith(" ") || before.endsWith("\n") ? before.trimEnd().length : text.length - 1;
}
