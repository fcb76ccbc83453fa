import type { CaseResult, Results, Status } from "./results.js";

export interface Change {
  id: string;
  before?: Status;
  after?: Status;
}

/** `changed` is for a case that passes in neither run, and has another status. */
export type Comparison = Record<"fixed" | "broken" | "changed" | "added" | "removed", Change[]>;

export function compareResults(older: Results, newer: Results): Comparison {
  const comparison: Comparison = { fixed: [], broken: [], changed: [], added: [], removed: [] };
  const earlier = new Map<string, CaseResult>(older.results.map((result) => [result.id, result]));
  for (const { id, status: after } of newer.results) {
    const before = earlier.get(id)?.status;
    earlier.delete(id);
    if (before === after) continue;
    const kind = before === undefined ? "added" : after === "pass" ? "fixed" : before === "pass" ? "broken" : "changed";
    comparison[kind].push({ id, before, after });
  }
  for (const { id, status } of earlier.values()) comparison.removed.push({ id, before: status });
  return comparison;
}
