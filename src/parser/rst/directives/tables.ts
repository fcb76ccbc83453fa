import { counted } from "../../counted.js";
import type { Block, Entry, ListItem, Row, Table } from "../../tree.js";
import { checkSize, groupRows } from "../tables/build.js";
import type { DirectiveCall, DirectiveDefinition } from "./definition.js";
import { common, count, either, horizontal, oneOf, width, widthList, widthsOf } from "./option-values.js";

const layoutOptions = { ...common, align: horizontal, width };

/** The options of the tables that are made from data. */
export const dataOptions = {
  ...layoutOptions,
  widths: either(widthList, oneOf("auto")),
  "header-rows": count,
  "stub-columns": count,
};

/** The table with the directive's title and options. */
function finish(call: DirectiveCall, groups: Table["children"], columns: number): Table {
  const { align, width, widths, "stub-columns": stubs } = call.options;
  const table: Table = { type: "table", ...call.attributes(), children: [...call.title(), ...groups] };
  if (align) table.align = align.toLowerCase();
  if (width) table.width = width.replaceAll(" ", "");
  if (Number(stubs) > 0) table.stubColumns = Number(stubs);
  if (widths && widthList.accepts(widths)) table.widths = widthsOf(widths);
  if (table.widths && table.widths.length !== columns) {
    throw call.fault(
      `has ${table.widths.length} widths for ${columns} columns`,
      "Give one width for each column.",
      "widths",
    );
  }
  return table;
}

/** A table of rows of data, of which `:header-rows:` go to the head, behind the rows of `head`. Short rows are filled. */
export function dataTable(call: DirectiveCall, rows: Row[], head: Row[] = []): Table {
  const headRows = Number(call.options["header-rows"] ?? 0);
  if (headRows > 0 && rows.length <= headRows) {
    const problem = `has ${counted(rows.length, "row")}, which leaves none below its head`;
    throw call.fault(problem, 'Add a row, or lower ":header-rows:".', "header-rows");
  }
  const stubs = Number(call.options["stub-columns"] ?? 0);
  if (stubs > 0 && rows.some((row) => row.children.length <= stubs)) {
    throw call.fault(
      "has a row with no cell beside its stub columns",
      'Add a column, or lower ":stub-columns:".',
      "stub-columns",
    );
  }
  const all = [...head, ...rows];
  const columns = all.reduce((most, row) => Math.max(most, row.children.length), 0);
  if (columns === 0) throw call.fault("has no data", "Give it at least one row.");
  if (all.some((row) => row.children.length < columns)) checkSize(all.length, columns, call.position);
  for (const { children, position } of all) {
    const empty = { start: position.end, end: position.end };
    while (children.length < columns) children.push({ type: "entry", children: [], position: empty });
  }
  return finish(call, groupRows(all, head.length + headRows, call.position), columns);
}

const table: DirectiveDefinition = {
  arguments: { optional: 1, spaces: true },
  options: { ...layoutOptions, widths: either(widthList, oneOf("auto", "grid")) },
  body: "required",
  run(call) {
    const [inner, extra] = call.parseBody();
    if (inner?.type !== "table" || extra) {
      const at = (inner?.type === "table" ? extra : inner)?.position;
      throw call.fault("must hold one table and nothing else", "Mend the table, or move the other text out.", at);
    }
    const firstRow = inner.children.find((group) => group.type !== "title")?.children[0];
    const columns = firstRow?.children.reduce((sum, entry) => sum + 1 + (entry.morecols ?? 0), 0) ?? 0;
    return [finish(call, inner.children, columns)];
  },
};

const listTable: DirectiveDefinition = {
  arguments: { optional: 1, spaces: true },
  options: dataOptions,
  body: "required",
  run(call) {
    const itemsOf = (blocks: Block[], problem: string, at = call.site.head): ListItem[] => {
      const [list, extra] = blocks;
      if (list?.type === "bullet_list" && !extra) return list.children;
      const suggestion = 'Start each row with "* -" and each further cell with "-", and keep them aligned.';
      throw call.fault(problem, suggestion, (list?.type === "bullet_list" ? extra : list)?.position ?? at);
    };
    const rows = itemsOf(call.parseBody(), "must hold one bullet list and nothing else").map(
      ({ children, position }): Row => {
        const cells = itemsOf(children, "has a row that is not one bullet list of cells", position);
        return { type: "row", children: cells.map((cell): Entry => ({ ...cell, type: "entry" })), position };
      },
    );
    const columns = rows[0]?.children.length;
    const ragged = rows.find((row) => row.children.length !== columns);
    if (ragged) {
      const problem = `has ${ragged.children.length} cells in this row and ${columns} in its first`;
      throw call.fault(problem, 'Give every row as many cells. An empty one is a "-" alone.', ragged.position);
    }
    return [dataTable(call, rows)];
  },
};

export const tables = { table, "list-table": listTable };
