import type { BlockReader } from "../reader.js";
import { located } from "./literal-block.js";

export function readComment(reader: BlockReader, markerWidth: number): void {
  const { lines, row } = reader;
  // Two dots alone, with a blank line below, do not take the indented block that follows.
  const alone = lines.text(row) === ".." && lines.isBlank(row + 1);
  const block = lines.afterMarker(row, markerWidth, alone);
  reader.row = block.to;
  const body = block.trim();
  const passage = (body.isEmpty ? block.slice(row, row + 1) : body).passage();
  reader.blocks.push(located({ type: "comment", value: passage.text, position: reader.since(row) }, passage));
}
