import { expect, test } from "vitest";
import { pointIn } from "../../../src/parser/tree.js";
import { load, nodesOf } from "../outline.js";

const at = ({ line, column }) => `${line}:${column}`;

test.each([
  ["a wrapped paragraph", "- one\n  two *x* three\n", "2:7", "2:10"],
  ["text after tabs", "-\tone\ttwo *x*\n", "1:11", "1:14"],
  ["a block indented by a tab", "a\n\n\tb\n\t*x*\n", "4:2", "4:5"],
  ["CRLF", "a\r\n\r\n  b\r\n  *x*\r\n", "4:3", "4:6"],
  ["a form feed and a line separator, which an editor shows within the line", "a\f b\u2028*x*\n", "1:6", "1:9"],
  ["a grid cell behind wide text", "+----+-----+\n| 卷 | a   |\n|    | *x* |\n+----+-----+\n", "3:8", "3:11"],
  ["a simple cell behind a wide character", "==  ===\n卷  *x*\n==  ===\n", "2:4", "2:7"],
  ["a CSV cell behind doubled quotes", '.. csv-table::\n\n   a, """b"" *x*"\n', "3:14", "3:17"],
  ["a directive's argument", ".. rubric:: a\n   b *x*\n", "2:6", "2:9"],
  ["a body that its options divide", ".. note:: a\n   :name: n\n\n   b *x*\n", "4:6", "4:9"],
  ["a field's body", ":a: b\n      *x*\n", "2:7", "2:10"],
  ["markup that wraps", "  a *x\n  y* b\n", "1:5", "2:5"],
  ["text after escapes", "\\*a\\  *x*\n", "1:7", "1:10"],
])("emphasis is placed in %s", async (_, text, start, end) => {
  const [{ position }] = nodesOf((await load(text)).tree, "emphasis");
  expect([at(position.start), at(position.end)]).toEqual([start, end]);
  expect(text.slice(position.start.offset, position.end.offset)).toMatch(/^\*x.*\*$/s);
});

test.each([
  ["a literal block", "::\n\n  a\n\n   \tb X\n", "5:7"],
  ["code in a table", "+------------+\n| .. code::  |\n|            |\n|    a X     |\n+------------+\n", "4:8"],
  ["numbered code", ".. code::\n   :number-lines: 9\n\n   a\n\n   b X\n", "6:6"],
  ["dedented code", ".. code-block::\n   :dedent: 2\n\n     a\n     b X\n", "5:8"],
  ["a parsed literal", ".. parsed-literal::\n\n   **a** ``b``\n   *c* X\n", "4:8"],
])("pointIn finds a character of %s", async (_, text, expected) => {
  const [block] = nodesOf((await load(text)).tree, "literal_block");
  expect(at(pointIn(block, block.value.indexOf("X")))).toBe(expected);
});

test("a section ends with its last block", async () => {
  const sections = nodesOf((await load("A\n=\n\nB\n-\n\ntext\n\n\nC\n=\n")).tree, "section");
  expect(sections.map(({ position }) => `${at(position.start)}-${at(position.end)}`)).toEqual([
    "1:1-7:5",
    "4:1-7:5",
    "10:1-11:2",
  ]);
});
