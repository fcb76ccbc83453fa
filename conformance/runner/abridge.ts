import { type Json, stringifyJson } from "../../src/parser/json.js";
import type { CaseResult } from "../results.js";

const MAX_TEXT_LENGTH = 4000;
const MAX_VALUE_LENGTH = 100_000;

const cut = (text: string): string => (text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text);

/** It is measured as it will be written: indentation makes a deep value far longer. */
function abridgedValue(value: Json): Json {
  const text = stringifyJson(value);
  return text.length > MAX_VALUE_LENGTH || stringifyJson(value, 2).length > MAX_VALUE_LENGTH ? cut(text) : value;
}

/** Cuts an adapter's huge answers short, so that one of them cannot make the results too large to read or publish. */
export function abridged(result: CaseResult): CaseResult {
  const { message, step, mismatch } = result;
  return {
    ...result,
    ...(message !== undefined && { message: cut(message) }),
    ...(step?.params !== undefined && { step: { ...step, params: abridgedValue(step.params) } }),
    ...(mismatch && {
      mismatch: { ...mismatch, expected: abridgedValue(mismatch.expected), actual: abridgedValue(mismatch.actual) },
    }),
  };
}
