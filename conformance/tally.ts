import type { Fixture } from "../src/parser/fixtures/types.js";
import type { CaseResult, Status } from "./results.js";

export interface Tally {
  cases: Record<Status, number>;
  /** A requirement is met when every case that covers it passed, and failed when one failed or ended in error. */
  requirements: { met: number; failed: number; notRun: number; notCovered: number };
}

export function tally(fixtures: Fixture[], results: CaseResult[]): Tally {
  const cases = { pass: 0, fail: 0, error: 0, unsupported: 0 };
  for (const { status } of results) cases[status]++;

  const statusOf = new Map(results.map(({ id, status }) => [id, status]));
  const covering = new Map<string, (Status | undefined)[]>();
  for (const { kind, id } of fixtures) if (kind === "requirement") covering.set(id, []);
  for (const fixture of fixtures) {
    if (fixture.kind === "case")
      for (const id of fixture.requirements) covering.get(id)?.push(statusOf.get(fixture.id));
  }
  const requirements = { met: 0, failed: 0, notRun: 0, notCovered: 0 };
  for (const statuses of covering.values()) {
    if (statuses.length === 0) requirements.notCovered++;
    else if (statuses.includes("fail") || statuses.includes("error")) requirements.failed++;
    else if (statuses.every((status) => status === "pass")) requirements.met++;
    else requirements.notRun++;
  }
  return { cases, requirements };
}
