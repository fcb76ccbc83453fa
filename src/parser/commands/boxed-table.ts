import { eastAsianWidth } from "get-east-asian-width";
import type { Table } from "../fixtures/types.js";

/** A table as command-line clients print it. `start`, `end` (exclusive) and `ragged` are indexes of lines. */
export interface BoxedTable extends Table {
  start: number;
  end: number;
  /** The lines whose bars do not stand under the corners of the top border. */
  ragged: number[];
}

const BORDER = /^\s*\+[-=][-=+]*\+\s*$/;
const ROW = /^\s*\|/;
/** A rule that stops at a cell which spans rows. */
const PARTIAL_RULE = /^\s*\|[^+]*\+-{3,}/;
/** Rows that the author left out. */
const ELISION = /^[\s|]*[[(<]?(?:\.{2,}|…|snip)[\s.…|\])>]*$/;

/**
 * Finds the boxed tables among lines of text. The lines of a wrapped cell are joined by line breaks. A table with no
 * rule under its first row has no columns.
 */
export function findBoxedTables(lines: string[]): BoxedTable[] {
  const tables: BoxedTable[] = [];
  for (let start = 0; start < lines.length; start++) {
    if (!BORDER.test(lines[start] ?? "") || !ROW.test(lines[start + 1] ?? "")) continue;
    const end = endOfTable(lines, start);
    if (end === undefined) continue;
    tables.push(readTable(lines, start, end));
    start = end - 1;
  }
  return tables;
}

function endOfTable(lines: string[], start: number): number | undefined {
  let end: number | undefined;
  for (let at = start + 1; at < lines.length; at++) {
    const line = lines[at] ?? "";
    if (BORDER.test(line)) {
      // A border under a border closes a table with no rows, unless it opens the next table.
      if (end === at) return ROW.test(lines[at + 1] ?? "") ? end : at + 1;
      end = at + 1;
    } else if (!ROW.test(line) && !isElision(line)) break;
  }
  return end;
}

function isElision(line: string): boolean {
  return line.length < 400 && ELISION.test(line);
}

function readTable(lines: string[], start: number, end: number): BoxedTable {
  const corners = Array.from((lines[start] ?? "").matchAll(/\+/g), (corner) => corner.index);
  const ragged: number[] = [];
  const bands: string[][][] = [];
  for (let at = start; at < end; at++) {
    const line = (lines[at] ?? "").trimEnd();
    if (BORDER.test(line)) {
      if (line.length - 1 !== corners.at(-1)) ragged.push(at);
      if (at < end - 1) bands.push([]);
    } else if (!isElision(line) && !PARTIAL_RULE.test(line)) {
      const aligned = cellsAt(line, corners) ?? cellsAt([...line], corners) ?? cellsAt(screenColumns(line), corners);
      if (!aligned && !spansColumns(line, corners)) ragged.push(at);
      bands.at(-1)?.push(aligned ?? cellsBetweenBars(line, corners.length - 1));
    }
  }
  const [head = [], ...body] = bands;
  if (body.length === 0) return { start, end, columns: [], rows: unwrap(head), ragged };
  const rows = body.flatMap(unwrap);
  return { start, end, columns: joinCells(head, " "), rows, ragged };
}

/** What stands in each column of a terminal: a wide character fills two, and a combining mark none. */
function screenColumns(line: string): string[] {
  return (line.match(/\P{M}\p{M}*/gu) ?? []).flatMap((character) =>
    eastAsianWidth(character.codePointAt(0) ?? 0) === 2 ? [character, ""] : [character],
  );
}

/** Cutting at the corners lets a cell hold a bar of its own. */
function cellsAt(line: string | string[], corners: number[]): string[] | undefined {
  if (line.length - 1 !== corners.at(-1) || corners.some((at) => line[at] !== "|")) return undefined;
  return corners.slice(1).map((end, index) => {
    const cell = line.slice((corners[index] ?? 0) + 1, end);
    return (typeof cell === "string" ? cell : cell.join("")).trim();
  });
}

/** A heading may run across several columns. */
function spansColumns(line: string, corners: number[]): boolean {
  const [first = 0] = corners;
  return line[first] === "|" && line.indexOf("|", first + 1) === corners.at(-1) && line.length - 1 === corners.at(-1);
}

function cellsBetweenBars(line: string, count: number): string[] {
  const parts = line.trim().slice(1).replace(/\|$/, "").split("|");
  const cells = [...parts.slice(0, count - 1), parts.slice(count - 1).join("|")];
  return cells.map((cell) => cell.trim());
}

/** A line whose first cell is blank carries on the row above it. */
function unwrap(band: string[][]): string[][] {
  const rows: string[][][] = [];
  for (const cells of band) {
    const above = rows.at(-1);
    if (above && cells[0] === "") above.push(cells);
    else rows.push([cells]);
  }
  return rows.map((row) => joinCells(row, "\n"));
}

function joinCells(lines: string[][], separator: string): string[] {
  const columns: string[][] = [];
  for (const cells of lines) {
    cells.forEach((cell, index) => {
      columns[index] ??= [];
      if (cell !== "") columns[index].push(cell);
    });
  }
  return columns.map((parts) => parts.join(separator));
}
