import { isPatternObject, Matcher, type Pattern, writtenForm } from "../../src/parser/cases/pattern.js";
import { isJsonObject, type Json, stringifyJson } from "../../src/parser/json.js";
import { requireLazily } from "../../src/parser/package.js";
import type { Mismatch } from "../results.js";
import { matches, pairUp } from "./match.js";

const CONTEXT_LINES = 3;
const MAX_LINES = 200;
const MAX_LINE_LENGTH = 500;

/** Shows how a value departs from a pattern that it does not match. */
export function describeMismatch(pattern: Pattern, actual: Json): Mismatch {
  const nearest = closestFit(pattern, actual, false);
  const asText =
    typeof nearest === "string" && typeof actual === "string" && `${nearest}${actual}`.trim().includes("\n");
  const diff = asText ? diffOf(nearest, actual) : diffOf(stringifyJson(nearest, 2), stringifyJson(actual, 2));
  return { expected: writtenForm(pattern), actual, diff };
}

/** The pattern with each part that matches replaced by what it matched, so that only faults show in a diff. */
function closestFit(pattern: Pattern, actual: Json | undefined, partial: boolean): Json {
  if (actual === undefined) return writtenForm(pattern);
  if (matches(pattern, actual, partial)) return actual;
  if (pattern instanceof Matcher) return closestToMatcher(pattern, actual, partial);
  if (Array.isArray(pattern) && Array.isArray(actual)) {
    return pattern.map((item, index) => closestFit(item, actual[index], partial));
  }
  if (!isPatternObject(pattern) || !isJsonObject(actual)) return writtenForm(pattern);
  const expected = new Map(Object.entries(pattern));
  const entries: [string, Json][] = [];
  for (const [key, value] of Object.entries(actual)) {
    const item = expected.get(key);
    if (item !== undefined || partial)
      entries.push([key, item === undefined ? value : closestFit(item, value, partial)]);
    expected.delete(key);
  }
  for (const [key, item] of expected) entries.push([key, writtenForm(item)]);
  return Object.fromEntries(entries);
}

function closestToMatcher({ tests, written }: Matcher, actual: Json, partial: boolean): Json {
  const [test, second] = tests;
  if (!test || second) return written;
  if (test.kind === "partial") return closestFit(test.pattern, actual, true);
  if (test.kind === "schema") return { $schema: test.check(actual) ?? null };
  if (test.kind !== "unordered" || !Array.isArray(actual)) return written;
  const owners = pairUp(test.items, actual, partial);
  const taken = new Set(owners.values());
  const unmatched = test.items.filter((_, index) => !taken.has(index));
  const paired = actual.flatMap((value, at) => {
    const item = owners.has(at) ? value : unmatched.shift();
    return item === undefined ? [] : [closestFit(item, value, partial)];
  });
  return [...paired, ...unmatched.map(writtenForm)];
}

/** The lines that differ, with a few around them. */
export function diffOf(expected: string, actual: string): string {
  const { diffArrays }: typeof import("diff") = requireLazily("diff");
  const [before, after] = [expected.split("\n"), actual.split("\n")];
  const changes = diffArrays(before, after, { maxEditLength: MAX_LINES * 5 }) ?? [
    { value: before.slice(0, MAX_LINES / 2), removed: true, added: false },
    { value: after.slice(0, MAX_LINES), removed: false, added: true },
  ];
  const lines = changes.flatMap(({ value, added, removed }, index) => {
    if (added || removed) return value.map((line) => (added ? "+ " : "- ") + line);
    const head = index === 0 ? 0 : CONTEXT_LINES;
    const tail = index === changes.length - 1 ? 0 : CONTEXT_LINES;
    const kept = value.length > head + tail + 4 ? value.toSpliced(head, value.length - head - tail, "…") : value;
    return kept.map((line) => `  ${line}`);
  });
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), "  …"] : lines;
  return shown.map((line) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line)).join("\n");
}
