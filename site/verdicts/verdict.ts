import type { CaseResult, Status } from "../../conformance/results.js";
import type { CaseFixture } from "../../src/parser/fixtures/types.js";
import type { Implementation } from "./implementation.js";

export type CaseStatus = Status | "stale" | "not-run";

/** What can be said of a case, as it now reads, on one implementation. */
export interface Verdict {
  fixture: CaseFixture;
  implementation: Implementation;
  status: CaseStatus;
  /** The result that decided it. */
  result?: CaseResult | undefined;
}

const WORST_FIRST: Status[] = ["fail", "error", "unsupported", "pass"];

function worstOf(results: CaseResult[]): CaseResult | undefined {
  return results.toSorted((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status))[0];
}

/** A case passes only on the word of a result that carries its present hash, and that no other result contradicts. */
export function judge(fixture: CaseFixture, implementation: Implementation): Verdict {
  const verdict = (status: CaseStatus, result?: CaseResult): Verdict => ({ fixture, implementation, status, result });
  if (fixture.faults?.length) return verdict("error");
  const results = implementation.results.get(fixture.id) ?? [];
  // A result with no hash may be of any revision of the case: enough to doubt it, not enough to vouch for it.
  const current = worstOf(results.filter(({ hash, status }) => (hash ? hash === fixture.hash : status !== "pass")));
  if (current) return verdict(current.status, current);
  return results.length > 0 ? verdict("stale", worstOf(results)) : verdict("not-run");
}

export function isFailure({ status }: { status: string }): boolean {
  return status === "fail" || status === "error";
}
