import type { Position } from "unist";
import type { Entry, Row, Table } from "../../tree.js";
import type { BlockReader } from "../reader.js";
import { MarkupFault } from "../state.js";
import type { Lines } from "../text/lines.js";

export interface Cell {
  lines: Lines;
  /** Its place, for when it has no text. */
  position: Position;
  morerows?: number;
  morecols?: number;
}

export interface RowLayout {
  cells: Cell[];
  position: Position;
}

export interface TableLayout {
  rows: RowLayout[];
  headRows: number;
}

/** Adds the table that starts at `row` and ends where the reader is, or keeps its text if it is malformed. */
export function readTable(reader: BlockReader, row: number, layOut: () => TableLayout): void {
  try {
    const { rows, headRows } = layOut();
    const position = reader.since(row);
    reader.blocks.push({ type: "table", children: groupRows(readRows(rows, reader), headRows, position), position });
  } catch (fault) {
    if (!(fault instanceof MarkupFault)) throw fault;
    reader.reject(row, fault.position, {
      rule: "malformed-table",
      message: fault.message,
      suggestion: fault.suggestion,
    });
  }
}

/** Throws if filling short rows would make a table out of all proportion to its text. */
export function checkSize(rows: number, columns: number, table: Position): void {
  const characters = (table.end.offset ?? 0) - (table.start.offset ?? 0);
  if (rows * columns <= Math.max(characters, 100_000)) return;
  const message = `The table has ${rows} rows of ${columns} columns, nearly all empty, which is beyond the limit.`;
  throw new MarkupFault({ start: table.start, end: table.start }, message, "Remove the columns that are not used.");
}

export function readRows(rows: readonly RowLayout[], reader: BlockReader): Row[] {
  return rows.map(({ cells, position }) => {
    const children = cells.map((cell) => readCell(cell, reader));
    // A cell that spans rows reaches below its own.
    const end = children.reduce((last, entry) => later(last, entry.position.end), position.end);
    return { type: "row", children, position: { start: position.start, end } };
  });
}

function readCell({ lines, position, morerows, morecols }: Cell, reader: BlockReader): Entry {
  const text = lines.trim();
  const entry: Entry = {
    type: "entry",
    children: reader.nested(text),
    position: text.isEmpty ? position : text.position(),
  };
  if (morerows) entry.morerows = morerows;
  if (morecols) entry.morecols = morecols;
  return entry;
}

export function groupRows(rows: Row[], headRows: number, table: Position): Table["children"] {
  const group = <Type extends "thead" | "tbody">(type: Type, children: Row[]) => {
    const start = children[0]?.position.start ?? table.end;
    const end = children.reduce((last, row) => later(last, row.position.end), start);
    return { type, children, position: { start, end } };
  };
  const body = group("tbody", rows.slice(headRows));
  return headRows > 0 ? [group("thead", rows.slice(0, headRows)), body] : [body];
}

function later(one: Position["end"], other: Position["end"]): Position["end"] {
  return (other.offset ?? 0) > (one.offset ?? 0) ? other : one;
}
