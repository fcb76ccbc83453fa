import type { Point } from "unist";
import type { Json, JsonObject } from "../json.js";
import { type Entry, type Row, type Table, textOf } from "../tree.js";
import { CaseFault } from "./fault.js";
import { readYaml, YamlError } from "./yaml.js";

/** One row of the table that `each` names. */
export interface CaseRow {
  /** Its first cell, which goes into the case's id. */
  label: string;
  index: number;
  start: Point;
  variables: JsonObject;
  /** Where each variable's cell is. */
  cells: Map<string, Point>;
  faults: CaseFault[];
}

const plainText = (entry: Entry): string => textOf(entry).replace(/\s*\n\s*/g, " ");

/** `Host name` is `host_name`. */
function variableName(heading: Entry): string {
  return (
    plainText(heading)
      .toLowerCase()
      .match(/[\p{L}\p{N}_]+/gu) ?? []
  ).join("_");
}

function cellValue(entry: Entry): Json {
  const [block, ...blocks] = entry.children;
  const [inline, ...inlines] = block?.type === "paragraph" ? block.children : [];
  if (inline?.type !== "literal" || blocks.length + inlines.length > 0) return plainText(entry);
  try {
    return readYaml(plainText(entry)).value;
  } catch (error) {
    if (!(error instanceof YamlError)) throw error;
    throw new CaseFault(
      `This cell is not valid YAML: ${error.message}. Quote it if it is text.`,
      inline.position.start,
    );
  }
}

function headingsOf(table: Table): string[] {
  const head = table.children.flatMap((part) => (part.type === "thead" ? part.children : []));
  if (head.length !== 1) throw new CaseFault("The table needs one row of headings, to name the variables.", ["each"]);
  const names: string[] = [];
  for (const heading of head[0]?.children ?? []) {
    const name = variableName(heading);
    if (name === "") throw new CaseFault("This heading has no word to name a variable.", heading.position.start);
    if (names.includes(name)) throw new CaseFault(`Two headings name the variable "${name}".`, heading.position.start);
    names.push(name);
  }
  return names;
}

function readRow(row: Row, index: number, names: string[]): CaseRow {
  const variables: [string, Json][] = [];
  const cells = new Map<string, Point>();
  const faults: CaseFault[] = [];
  for (const [column, entry] of row.children.entries()) {
    const name = names[column] ?? "";
    cells.set(name, (entry.children[0] ?? entry).position.start);
    try {
      variables.push([name, cellValue(entry)]);
    } catch (error) {
      if (!(error instanceof CaseFault)) throw error;
      faults.push(error);
    }
  }
  const [first] = row.children;
  const start = (first?.children[0] ?? row).position.start;
  return {
    label: first ? plainText(first) : "",
    index,
    start,
    variables: Object.fromEntries(variables),
    cells,
    faults,
  };
}

/** Throws a CaseFault if the whole table is unfit. A fault of one row is that row's alone. */
export function readRows(table: Table): CaseRow[] {
  const parts = table.children.flatMap((part) => (part.type === "title" ? [] : part.children));
  const span = parts.flatMap((row) => row.children).find((entry) => entry.morecols || entry.morerows);
  if (span) throw new CaseFault("A table that drives cases cannot have cells that span.", span.position.start);
  const names = headingsOf(table);
  const rows = parts.slice(1).map((row, index) => readRow(row, index, names));
  if (rows.length === 0) throw new CaseFault("The table has no rows, so nothing would run.", ["each"]);

  const labels = new Set<string>();
  for (const row of rows) {
    if (labels.has(row.label)) {
      row.faults.push(
        new CaseFault(`The first cell "${row.label}" is repeated, but it must name one case.`, row.start),
      );
      row.label += `, row ${row.index + 1}`;
    }
    labels.add(row.label);
  }
  return rows;
}
