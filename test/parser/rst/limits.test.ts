// Inputs on which a careless parser takes quadratic time, far beyond the tests' time-out, or runs out of stack.
import { expect, test } from "vitest";
import { textOf } from "../../../src/parser/tree.js";
import { load, nodesOf, parse } from "../outline.js";

const rules = ({ messages }) => [...new Set(messages.map(({ rule }) => rule))];
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test.each(["*a ", "**a ", "`a ", "``a ", "x |a ", "_`a "])("each of 20,000 unclosed %j is reported", (unit) => {
  expect(parse(unit.repeat(20_000)).messages).toHaveLength(20_000);
});

test.each(["a-", "a:", ":a", "-a, ", "a.", "a_"])("a line of megabytes of %j is one paragraph", (unit) => {
  const { tree } = parse(`卷\n\n${unit.repeat(3_000_000)}x@(`);
  expect(tree.children.map(({ type }) => type)).toEqual(["paragraph", "paragraph"]);
});

test("past 100,000 inline faults the text is kept, and the last message says that more follow", () => {
  const text = "*a ".repeat(100_500).trim();
  const { tree, messages } = parse(text);
  expect([messages.length, textOf(tree) === text]).toEqual([100_000, true]);
  expect(messages.at(-1).message).toMatch(/Further faults/);
});

test("a huge paragraph and a huge table keep all their parts", () => {
  expect(nodesOf(parse(`- a\n${"  b *c*\n".repeat(30_000)}`).tree, "emphasis")).toHaveLength(30_000);
  expect(nodesOf(parse(`+---+---+\n${"| a | b |\n+---+---+\n".repeat(10_000)}`).tree, "entry")).toHaveLength(20_000);
});

test("blocks nest 100 deep, and what is deeper is kept as text", () => {
  expect(parse(`${"- ".repeat(100)}deep`).messages).toEqual([]);
  for (const text of [
    `${"- ".repeat(101)}deep`,
    `${".. note:: ".repeat(5000)}deep`,
    `${lines(150, (n) => `| ${" ".repeat(n)}deep`)}`,
  ]) {
    const parsed = parse(text);
    expect(rules(parsed)).toEqual(["nesting-limit"]);
    expect(textOf(parsed.tree)).toContain("deep");
  }
});

test("Markdown has the same limit", async () => {
  expect(rules(await load(`${">".repeat(150)} deep`, "a.md"))).toEqual(["nesting-limit"]);
});

test("a table whose empty cells would dwarf its text is refused", () => {
  const border = "= ".repeat(2000).trim();
  expect(rules(parse(`${border}\n${"a\n".repeat(2000)}${border}\n`))).toEqual(["malformed-table"]);
  expect(rules(parse(`.. csv-table::\n\n  ${",".repeat(2000)}\n${"  a\n".repeat(2000)}`))).toEqual([
    "invalid-directive",
  ]);
});

test("substitutions that double, or nest without end, are stopped", async () => {
  const doubling = lines(40, (n) => `.. |s${n}| replace:: |s${n + 1}| |s${n + 1}|`);
  expect(rules(await load(`|s0|\n\n${doubling}\n.. |s40| replace:: x\n`))).toEqual(["circular-substitution"]);
  const chain = lines(5000, (n) => `.. |s${n}| replace:: |s${n + 1}|`);
  expect(rules(await load(`|s0|\n\n${chain}\n.. |s5000| replace:: x\n`))).toEqual(["circular-substitution"]);
  const { messages } = await load(`.. |a| replace:: ${"x".repeat(50_000)}\n\n${"|a| ".repeat(5000)}`);
  expect(messages).toMatchObject([{ rule: "circular-substitution" }]);
});

test("a long chain of targets resolves", async () => {
  const { tree } = await load(`t0_\n\n${lines(20_000, (n) => `.. _t${n}: t${n + 1}_`)}\n.. _t20000: end\n`);
  expect(nodesOf(tree, "reference")[0].refuri).toBe("end");
});
