import { str } from "../../objects/python-repr.js";

/** Values are shown as Python prints them, since scripts read these tables. */
export function boxedTable(columns: readonly string[], rows: readonly (readonly unknown[])[]): string {
  // A line break or an escape sequence in a value would break the box.
  const cells = rows.map((row) => row.map((value) => str(value).replace(/\p{Cc}/gu, " ")));
  const widths = columns.map((name, index) =>
    cells.reduce((width, row) => Math.max(width, row[index]?.length ?? 0), name.length),
  );
  const rule = `+${widths.map((width) => "-".repeat(width + 2)).join("+")}+\n`;
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join(" | ")} |\n`;
  return rule + line(columns) + rule + cells.map(line).join("") + rule;
}

export function propertyTable(properties: Readonly<Record<string, unknown>>): string {
  const rows = Object.entries(properties).sort(([a], [b]) => (a < b ? -1 : 1));
  return boxedTable(["Property", "Value"], rows);
}
