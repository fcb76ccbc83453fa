import { expect, test } from "vitest";
import { types } from "../../../src/reference/config/index.js";

test("an integer that a number cannot hold is refused, not rounded", () => {
  expect(types.integer().parse("9007199254740991")).toBe(9007199254740991);
  expect(() => types.integer().parse("9007199254740993")).toThrow("too large");
});

test("floats take Python's words, but none passes a bound that it should not", () => {
  expect(["inf", "-Infinity", "nan"].map((text) => types.float().parse(text))).toEqual([Infinity, -Infinity, NaN]);
  expect(() => types.float({ min: 0 }).parse("nan")).toThrow("at least 0");
});

test("a list of numbers has no holes", () => {
  expect(() => types.list(types.integer()).parse("1,,2")).toThrow("an item is blank");
});

test("__proto__ is a key like any other", () => {
  const value = types.dict(types.list()).parse("__proto__:a");
  expect(Object.entries(value)).toEqual([["__proto__", ["a"]]]);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
});

test("a global pattern matches every time", () => {
  const type = types.string({ pattern: /a/g });
  expect([type.parse("a"), type.parse("a")]).toEqual(["a", "a"]);
});

test("an address has no zone", () => {
  expect(() => types.ipAddress().parse("fe80::1%eth0")).toThrow("an IP address");
});

test.each([
  [types.list(types.string({ quotes: true })), ["a,b", " c", ""]],
  [types.dict(types.integer(), { bounds: true }), { b: 2, a: 1 }],
  [types.custom({ parse: (text) => new Date(text), format: (date) => date.toISOString() }), new Date(0)],
])("a value reads back from its text (%#)", (type, value) => {
  expect(type.parse(type.format(value))).toEqual(value);
});
