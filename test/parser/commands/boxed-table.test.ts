import { expect, test } from "vitest";
import { findBoxedTables } from "../../../src/parser/commands/boxed-table.js";

const RULE = "+------+-------+";
const HEAD = [RULE, "| Name | Value |", RULE];
const rowsOf = (...rows) => findBoxedTables([...HEAD, ...rows, RULE])[0];

test("finds a table among other lines", () => {
  expect(findBoxedTables(["before", ...HEAD, "| a    |   1   |", RULE, "after"])).toEqual([
    { start: 1, end: 6, columns: ["Name", "Value"], rows: [["a", "1"]], ragged: [] },
  ]);
});

test.each([
  ["a wrapped cell", ["| a    | one   |", "|      | two   |"], [["a", "one\ntwo"]]],
  ["a bar in a cell", ["| a|b  | 1     |"], [["a|b", "1"]]],
  ["wide characters", ["| 名前 | 1     |"], [["名前", "1"]]],
  ["rows left out", ["...", "| a    |       |", "| ...  | ...   |"], [["a", ""]]],
  ["no rows", [], []],
])("reads %s", (_name, lines, rows) => {
  expect(rowsOf(...lines)).toMatchObject({ rows, ragged: [], end: lines.length + 4 });
});

test("still reads a line that is out of line, and says so", () => {
  expect(rowsOf("| a | 1 |")).toMatchObject({ rows: [["a", "1"]], ragged: [3] });
  expect(findBoxedTables([...HEAD, "| a    | 1     |", "+------+------+"])[0].ragged).toEqual([4]);
});

test("parts two tables that touch", () => {
  const table = [...HEAD, "| a    | 1     |", RULE];
  expect(findBoxedTables([...table, ...table])).toMatchObject([{ end: 5 }, { start: 5, end: 10 }]);
});

test("boxes side by side, and a box with no bottom, are no tables", () => {
  expect(findBoxedTables(["+---+  +---+", "| a |->| b |", "+---+  +---+"])).toEqual([]);
  expect(findBoxedTables([RULE, "| a    | 1     |"])).toEqual([]);
});
