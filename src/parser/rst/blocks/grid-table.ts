import type { BlockRule } from "../reader.js";
import { MarkupFault } from "../state.js";
import { readTable } from "../tables/build.js";
import { layOutGrid } from "../tables/grid.js";

const BORDER = /^\+-[-+]+-\+$/;

export const gridTable: BlockRule = {
  starts: "+",
  pattern: BORDER,
  read(reader) {
    const { lines, row } = reader;
    let end = row;
    while (!lines.isBlank(end) && /^[+|]/.test(lines.text(end))) end++;
    let to = end;
    while (to > row && !BORDER.test(lines.text(to - 1))) to--;
    const closed = to === end || to > row + 2;

    reader.row = closed ? to : end;
    readTable(reader, row, () => {
      if (closed) return layOutGrid(lines.slice(row, to));
      const suggestion = "End it with a line like its first, and start each of its lines with + or |, in one column.";
      throw new MarkupFault(lines.position(end - 1, end), "The table has no bottom border.", suggestion);
    });
    reader.expectBlank("table", "Add a blank line above this one. If it is a row, align it and add a border below it.");
    // When rows follow the last border, docutils reads on from the line above that border.
    if (closed && to < end) reader.row = to - 2;
    return true;
  },
};
