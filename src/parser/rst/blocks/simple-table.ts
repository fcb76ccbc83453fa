import type { BlockRule } from "../reader.js";
import { MarkupFault } from "../state.js";
import { readTable } from "../tables/build.js";
import { layOutSimple } from "../tables/simple.js";
import type { Lines } from "../text/lines.js";

const BORDER = /^=[ =]*$/;

export const simpleTable: BlockRule = {
  starts: "=",
  pattern: /^=+ +=[ =]*$/,
  read(reader) {
    const { lines, row } = reader;
    const { to, fault } = findBottom(lines, row);
    reader.row = to;
    readTable(reader, row, () => {
      if (fault) throw fault;
      return layOutSimple(lines.slice(row, to), reader.state);
    });
    reader.expectBlank("table", "Add a blank line above this one.");
    return true;
  },
};

/** The table ends at its third border, or at an earlier one that a blank line follows. */
function findBottom(lines: Lines, top: number): { to: number; fault?: MarkupFault } {
  const width = lines.text(top).length;
  let middle: number | undefined;
  for (let row = top + 1; row < lines.to; row++) {
    const line = lines.text(row);
    if (!BORDER.test(line)) continue;
    if (line.length !== width) {
      const message = `This border is ${line.length} columns wide, and the table's top border is ${width}.`;
      return { to: row + 1, fault: new MarkupFault(lines.position(row, row + 1), message, "Make the borders alike.") };
    }
    if (middle !== undefined || lines.isBlank(row + 1)) return { to: row + 1 };
    middle = row;
  }
  const suggestion = "End it with a copy of its first line, and a blank line.";
  const fault = new MarkupFault(
    lines.position(top, top + 1),
    "The table that starts here has no bottom border.",
    suggestion,
  );
  return { to: middle === undefined ? lines.to : middle + 1, fault };
}
