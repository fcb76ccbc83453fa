import type { CaseResult, Results } from "../../conformance/results.js";
import { groupBy } from "../../src/parser/group-by.js";

/** One set of results: a column of the matrix. */
export interface Implementation {
  /** Unique on the site. */
  name: string;
  run: Results;
  /** By case id. A file can list an id more than once. */
  results: Map<string, CaseResult[]>;
}

function implementationOf(name: string, run: Results): Implementation {
  return { name, run, results: groupBy(run.results, ({ id }) => id) };
}

/** Stands in on a site that has no results, so that each case still has a badge. */
export const NOBODY = implementationOf("", { version: 1, implementation: { name: "", version: "" }, results: [] });

/** Runs are never merged: two of one name may differ in their version or their database. */
export function implementationsOf(runs: readonly Results[]): Implementation[] {
  const taken = new Set<string>();
  return runs.map((run) => {
    const wanted = run.implementation.label?.trim() || run.implementation.name.trim() || "unnamed";
    let name = wanted;
    for (let copy = 2; taken.has(name); copy++) name = `${wanted} (${copy})`;
    taken.add(name);
    return implementationOf(name, run);
  });
}
