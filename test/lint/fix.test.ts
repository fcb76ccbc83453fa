import fc from "fast-check";
import { expect, test } from "vitest";
import { loadDocument } from "../../src/parser/document.js";
import { fixText, lintText } from "./sandbox.js";

const LINES = [
  "",
  "",
  "Text:",
  "Text::",
  "- item",
  "\t- item",
  "  \tword ",
  "1. one\t",
  "=====",
  "+---+",
  "| a |",
  " ",
  "\\ ",
];
const SLIPS = [
  ".. note: a",
  "..note:: a",
  "[a](https://example.org)",
  "`a <https://example.org>`",
  "See [1].",
  ".. [1] a",
];
const documents = (lines) =>
  fc
    .tuple(fc.array(fc.constantFrom(...lines), { maxLength: 10 }), fc.constantFrom("\n", "\r\n", "\r"))
    .map(([all, end]) => all.join(end));

async function meaningOf(text) {
  const { tree } = await loadDocument("/a.rst", { root: "/", cwd: "/", bytes: Buffer.from(text) });
  return JSON.stringify(tree, (key, value) => (key === "position" ? undefined : value));
}

test("the layout fixes leave the tree as it was", async () => {
  const settings = { rules: { "run-in-list": "off" } };
  const property = fc.asyncProperty(documents(LINES), async (text) => {
    expect(await meaningOf(await fixText(text, { settings }))).toBe(await meaningOf(text));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a second run changes nothing, and no line end of another kind comes in", async () => {
  const property = fc.asyncProperty(documents([...LINES, ...SLIPS]), async (text) => {
    const fixed = await fixText(text);
    expect(await fixText(fixed)).toBe(fixed);
    if (text.includes("\r")) expect(new Set(fixed.match(/\r\n?|\n/g))).toEqual(new Set(text.match(/\r\n?|\n/g)));
  });
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

test("a fix that would break the markup is left out, and the others are made", async () => {
  const title = "[a](https://example.org)\n========================\n";
  expect(await fixText(`One. \n\n${title}\n.. note: Two.\n`)).toBe(`One.\n\n${title}\n.. note:: Two.\n`);
  expect(await lintText(title, { save() {} })).toEqual([expect.not.objectContaining({ fixable: true })]);
});

test("a rule that is off makes no edit", async () => {
  const text = ".. specproof-disable-next\n\nOne. \n\nTwo. \n";
  expect(await fixText(text)).toBe(text.replace("Two. ", "Two."));
});

test("Markdown keeps its line breaks and its code", async () => {
  const text = "One  \ntwo. \n\n```\ncode \n```\n";
  expect(await fixText(text, { name: "a.md" })).toBe(text.replace("two. ", "two."));
});
