import { isPatternObject, Matcher, type Pattern, type Test, type TypeName } from "../../src/parser/cases/pattern.js";
import { isJsonObject, type Json } from "../../src/parser/json.js";

const isNumeric = (value: unknown): value is number | bigint => typeof value === "number" || typeof value === "bigint";

const TYPE_TESTS: Record<TypeName, (value: Json) => boolean> = {
  string: (value) => typeof value === "string",
  number: isNumeric,
  integer: (value) => typeof value === "bigint" || Number.isInteger(value),
  boolean: (value) => typeof value === "boolean",
  null: (value) => value === null,
  array: Array.isArray,
  object: isJsonObject,
};

/** Strict deep equality, but for matchers. Below `$partial`, a mapping may have further keys. */
export function matches(pattern: Pattern, actual: Json | undefined, partial = false): boolean {
  if (actual === undefined) return false;
  if (pattern instanceof Matcher) {
    return pattern.tests.length > 0 && pattern.tests.every((test) => passes(test, actual, partial));
  }
  if (Array.isArray(pattern)) {
    if (!Array.isArray(actual) || actual.length !== pattern.length) return false;
    return pattern.every((item, index) => matches(item, actual[index], partial));
  }
  if (isPatternObject(pattern)) {
    const entries = Object.entries(pattern);
    if (!isJsonObject(actual) || (!partial && Object.keys(actual).length !== entries.length)) return false;
    return entries.every(([key, item]) => Object.hasOwn(actual, key) && matches(item, actual[key], partial));
  }
  // A number and a bigint are never identical, but they order exactly.
  if (isNumeric(pattern) && isNumeric(actual)) return pattern <= actual && pattern >= actual;
  return pattern === actual;
}

function passes(test: Test, actual: Json, partial: boolean): boolean {
  switch (test.kind) {
    case "partial":
      return matches(test.pattern, actual, true);
    case "unordered":
      if (!Array.isArray(actual) || actual.length !== test.items.length) return false;
      return pairUp(test.items, actual, partial).size === actual.length;
    case "match":
      return typeof actual === "string" && test.regex.test(actual);
    case "type":
      return test.types.some((type) => TYPE_TESTS[type](actual));
    case "schema":
      return test.check(actual) === undefined;
    case "error":
      return matches({ $error: test.type }, actual);
  }
}

/**
 * Gives as many values as possible a pattern of their own, and returns the pattern's index by the value's.
 * Taking the first value that fits is not enough: a loose matcher could take the only one that a strict one fits.
 */
export function pairUp(patterns: Pattern[], values: Json[], partial: boolean): Map<number, number> {
  const owners = new Map<number, number>();
  const place = (index: number, tried: Set<number>): boolean => {
    const fits = (at: number): boolean => !tried.has(at) && matches(patterns[index] ?? null, values[at], partial);
    let at = values.findIndex((_, each) => !owners.has(each) && fits(each));
    if (at < 0) {
      at = values.findIndex((_, each) => {
        const owner = owners.get(each);
        return owner !== undefined && fits(each) && place(owner, tried.add(each));
      });
    }
    if (at >= 0) owners.set(at, index);
    return at >= 0;
  };
  for (const index of patterns.keys()) place(index, new Set());
  return owners;
}
