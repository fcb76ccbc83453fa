import type { Json } from "../json.js";
import type { SchemaCheck } from "./user-schema.js";

/** An expected value: JSON data, any part of which may be a matcher. */
export type Pattern = null | boolean | number | bigint | string | Matcher | Pattern[] | PatternObject;
export type PatternObject = { [key: string]: Pattern };

export const TYPE_NAMES = ["string", "number", "integer", "boolean", "null", "array", "object"] as const;
export type TypeName = (typeof TYPE_NAMES)[number];

export type Test =
  | { kind: "partial"; pattern: Pattern }
  | { kind: "unordered"; items: Pattern[] }
  | { kind: "match"; regex: RegExp }
  | { kind: "type"; types: TypeName[] }
  | { kind: "schema"; check: SchemaCheck }
  | { kind: "error"; type: Pattern };

/** A value must pass all of its tests. It is a class so that no data, whatever its keys, can be taken for one. */
export class Matcher {
  constructor(
    readonly tests: Test[],
    /** As the author wrote it, with the variables filled in. */
    readonly written: Json,
  ) {}
}

/** Stands for a variable that only running the case will set. */
export const NOT_YET_KNOWN = new Matcher([], null);

export function isPatternObject(pattern: Pattern): pattern is PatternObject {
  return typeof pattern === "object" && pattern !== null && !Array.isArray(pattern) && !(pattern instanceof Matcher);
}

/** The pattern as data, to show to a reader. */
export function writtenForm(pattern: Pattern): Json {
  if (pattern instanceof Matcher) return pattern.written;
  if (Array.isArray(pattern)) return pattern.map(writtenForm);
  if (!isPatternObject(pattern)) return pattern;
  return Object.fromEntries(Object.entries(pattern).map(([key, item]) => [key, writtenForm(item)]));
}

/** Whether any part of a pattern waits for the case to run. */
export function isPartlyUnknown(pattern: Pattern): boolean {
  if (pattern instanceof Matcher) return pattern === NOT_YET_KNOWN;
  return typeof pattern === "object" && pattern !== null && Object.values(pattern).some(isPartlyUnknown);
}

/** Every test in a pattern, at any depth. */
export function* testsIn(pattern: Pattern): Generator<Test> {
  if (pattern instanceof Matcher) {
    for (const test of pattern.tests) {
      yield test;
      if (test.kind === "partial") yield* testsIn(test.pattern);
      if (test.kind === "unordered") yield* testsIn(test.items);
    }
  } else if (typeof pattern === "object" && pattern !== null) {
    for (const item of Object.values(pattern)) yield* testsIn(item);
  }
}
