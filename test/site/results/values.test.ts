import { expect, test } from "vitest";
import { showCall, showValue } from "../../../site/results/values.js";

const text = (nodes) => nodes.map((node) => node.value ?? text(node.children)).join("");

const findSample = (value) => (value === "long" ? { text: "named", href: "#named" } : undefined);

test.each([
  ["1", '"1"'],
  [1, "1"],
  [12345678901234567890n, "12345678901234567890"],
  [null, "null"],
  [{ a: [{ $var: "x.y" }], "b c": {} }, '{a: [x.y], "b c": {}}'],
  [{ $partial: { a: { b: 1 } } }, "{a: {b: 1, …}, …}"],
  [{ $unordered: [1, { $type: "string" }] }, "in any order [1, any string]"],
  [{ $partial: { $literal: "long" } }, "at least sample named"],
  [{ $match: "^a" }, "matching /^a/"],
  [{ $literal: { $var: "x" } }, '{$var: "x"}'],
  [{ $schema: { $ref: "#" } }, 'valid under {$ref: "#"}'],
  ["a\nb\n", '"""\n  a\n  b\n  """'],
  ["a \nb", '"a \\nb"'],
])("%o reads as %s", (value, words) => {
  expect(text(showValue(value, findSample))).toBe(words);
});

test("a long call is wrapped", () => {
  const long = "x".repeat(50);
  expect(text(showCall("do", { a: 1, b: long, c: long }, findSample))).toBe(
    `do(\n  a: 1, b: "${long}",\n  c: "${long}")`,
  );
});

test("what was sent holds no variables", () => {
  expect(text(showCall("do", { $var: "x" }, findSample))).toBe("do(x)");
  expect(text(showCall("do", { $var: "x" }))).toBe('do($var: "x")');
});
