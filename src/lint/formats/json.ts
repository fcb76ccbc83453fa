import type { Format } from "./format.js";

/** One array, with a finding on each line. */
export const json: Format = function* (findings) {
  yield "[";
  for (const [index, { excerpt: _excerpt, ...finding }] of findings.entries()) {
    yield `${index > 0 ? "," : ""}\n  ${JSON.stringify(finding)}`;
  }
  yield findings.length > 0 ? "\n]\n" : "]\n";
};
