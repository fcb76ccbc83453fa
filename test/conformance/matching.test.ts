import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareOutput } from "../../conformance/matching/console-output.js";
import { matches } from "../../conformance/matching/match.js";
import { describeMismatch } from "../../conformance/matching/mismatch.js";
import { evaluate } from "../../src/parser/cases/evaluate.js";
import { readYaml } from "../../src/parser/cases/yaml.js";
import { parseJson, stringifyJson } from "../../src/parser/json.js";

const pattern = (yaml) => evaluate(readYaml(yaml).value, new Map(), []);

test.each([
  ["1", "1.0", true],
  ["1", '"1"', false],
  ["1", "true", false],
  ["0", "null", false],
  ["no", '"no"', true],
  ["[]", "{}", false],
  ["{a: null}", "{}", false],
  ["{}", '{"a":null}', false],
  ["{a: 1, b: 2}", '{"b":2,"a":1}', true],
  ["[1, 2]", "[2,1]", false],
  ["9007199254740993", "9007199254740993", true],
  ["9007199254740993", "9007199254740992", false],
  ["100000000000000000000", "1e20", true],
  ["{__proto__: 1}", '{"__proto__":1}', true],
  ["{$partial: {constructor: {$type: object}}}", "{}", false],
  ["{$partial: {a: {b: 1}}}", '{"a":{"b":1,"c":2},"d":3}', true],
  ["{$partial: {a: null}}", "{}", false],
  ["{$partial: {a: [1]}}", '{"a":[1,2]}', false],
  ["{$partial: {}}", "[]", false],
  ["{$unordered: [1, 1, 2]}", "[2,1,1]", true],
  ["{$unordered: [1, 1, 2]}", "[2,2,1]", false],
  ["{$unordered: [1]}", "[1,1]", false],
  ["{$unordered: [{$type: string}, a]}", '["a","b"]', true],
  ["{$unordered: [[1, 2]]}", "[[2,1]]", false],
  ["{$match: '^a\\-\\d$'}", '"a-1"', true],
  ["{$match: '1'}", "1", false],
  ["{$match: '^\\p{Lu}$'}", '"É"', true],
  ["{$type: integer}", "1.5", false],
  ["{$type: integer}", "12345678901234567890", true],
  ["{$type: object}", "null", false],
  ["{$type: object}", "[]", false],
  ["{$type: [string, null]}", "null", true],
  ["{$type: string, $match: b}", '"a"', false],
  ["{$schema: {type: object, required: [a]}}", '{"a":1}', true],
  ["{$schema: {type: object, required: [toString]}}", "{}", false],
  ["{$schema: {type: string, format: uuid}}", '"abc"', false],
  ["{$schema: {$ref: '#/$defs/n', $defs: {n: {type: integer}}}}", "12345678901234567890", true],
  ["{$schema: {$schema: 'https://json-schema.org/draft/2020-12/schema', prefixItems: [{const: 1}]}}", "[2]", false],
  ["{$literal: {$type: string}}", '"a"', false],
  ["{$literal: {$type: string}}", '{"$type":"string"}', true],
])("%s against %s is %s", (yaml, json, verdict) => {
  expect(matches(pattern(yaml), parseJson(json))).toBe(verdict);
});

test("$unordered agrees with sorting", () => {
  const list = fc.array(fc.integer({ min: 0, max: 2 }), { maxLength: 4 });
  const property = fc.property(list, list, (a, b) => {
    expect(matches(pattern(`$unordered: [${a}]`), b)).toBe(`${a.toSorted()}` === `${b.toSorted()}`);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("JSON keeps every digit of an integer, and leaves strings and fractions alone", () => {
  const property = fc.property(fc.bigInt(), fc.string(), (integer, text) => {
    const json = `[${integer},"${integer}",${JSON.stringify(text)},0.1234567890123456]`;
    expect(stringifyJson(parseJson(json))).toBe(json);
  });
  fc.assert(property, { seed: 1 });
});

test("a diff shows only what is wrong", () => {
  const expected = pattern("$partial: {id: {$type: string}, tags: {$unordered: [b, a]}, size: 1, gone: null}");
  const { diff } = describeMismatch(expected, { size: "1", id: "x", extra: true, tags: ["a", "b"] });
  const changed = diff.split("\n").filter((line) => /^[-+].*"/.test(line));
  expect(changed).toEqual(['-   "size": 1,', '+   "size": "1",', '-   "gone": null']);
});

describe("console output", () => {
  const table = (...rows) => {
    const width = Math.max(...rows.flat().map((cell) => cell.length));
    const rule = `+${rows[0].map(() => "-".repeat(width + 2)).join("+")}+`;
    const [head, ...body] = rows.map((row) => `| ${row.map((cell) => cell.padEnd(width)).join(" | ")} |`);
    return [rule, head, rule, ...body, rule].join("\n");
  };

  test.each([
    ["a\nb", "a  \r\nb\n\n", true],
    ["a", " a", false],
    ["a", "a\nb", false],
    ["", "a", false],
    ["a.c", "abc", false],
    ["id <id>", "id ", false],
    ["<a> <a>", "1 2", false],
    ["<a>\n<a>", "x y\nx y", true],
    ["<a>\n<a>", "1\n2", false],
    ["<None>", "x", false],
    [table(["K", "V"], ["id", "<id>"]), table(["K", "V"], ["id", "a much longer value"]), true],
    [table(["K", "V"], ["id", "1"]), table(["K", "V"], ["id", "2"]), false],
    [table(["K", "V"], ["id", "1"]), table(["K", "W"], ["id", "1"]), false],
    [table(["K", "V"], ["id", "1"]), table(["K", "V"], ["id", "1"], ["x", "2"]), false],
    [table(["K", "V"], ["a", "1"], ["b", "2"]), table(["K", "V"], ["b", "2"], ["a", "1"]), false],
  ])("%j against %j is %s", (expected, actual, verdict) => {
    expect(compareOutput(expected, actual, new Map()) === undefined).toBe(verdict);
  });
});
