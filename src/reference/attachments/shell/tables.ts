/** A value as Python prints it, since scripts read these tables. Strings are quoted only inside a list or a map. */
function show(value: unknown, nested = false): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string") return nested ? `'${value.replace(/['\\]/g, "\\$&")}'` : value;
  if (Array.isArray(value)) return `[${value.map((item) => show(item, true)).join(", ")}]`;
  if (typeof value !== "object") return String(value);
  const pairs = Object.entries(value).map(([key, item]) => `${show(key, true)}: ${show(item, true)}`);
  return `{${pairs.join(", ")}}`;
}

export function boxedTable(columns: readonly string[], rows: readonly (readonly unknown[])[]): string {
  // A line break or an escape sequence in a value would break the box.
  const cells = rows.map((row) => row.map((value) => show(value).replace(/\p{Cc}/gu, " ")));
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
