import type { ListItem } from "../../tree.js";
import type { BlockReader, BlockRule } from "../reader.js";

const BULLET = /^[-+*•‣⁃](?: +|$)/;

export const ALIGN_WITH_ITEM =
  "Add a blank line above this one, or align it with the text of the item that it continues.";

export const bulletList: BlockRule = {
  starts: "-+*•‣⁃",
  pattern: BULLET,
  read(reader, first) {
    const { row } = reader;
    const bullet = first[0].charAt(0);
    const children: ListItem[] = [];
    for (let match: RegExpExecArray | null = first; match?.[0].startsWith(bullet); match = reader.match(BULLET)) {
      children.push(readListItem(reader, match[0].length));
    }
    reader.blocks.push({ type: "bullet_list", bullet, children, position: reader.since(row) });
    reader.expectBlank("bullet list", ALIGN_WITH_ITEM);
    return true;
  },
};

export function readListItem(reader: BlockReader, markerWidth: number): ListItem {
  const { row } = reader;
  const children = reader.consume(reader.lines.itemBody(row, markerWidth));
  return { type: "list_item", children, position: reader.since(row) };
}
