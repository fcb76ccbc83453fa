import { counted } from "../../src/parser/counted.js";
import type { CaseStatus } from "./verdict.js";

/** Cases by status, the requirements that have no case, and the documents that could not be read. */
export type Tally = Record<CaseStatus | "cases" | "uncovered" | "unread", number>;

/** `partial` has passes and no failure, but something under it is unsupported, not run or not covered. */
export type Standing = CaseStatus | "uncovered" | "partial";

export const WORDS: Record<Standing, string> = {
  pass: "pass",
  partial: "partial",
  fail: "fail",
  error: "error",
  stale: "stale",
  unsupported: "unsupported",
  "not-run": "not run",
  uncovered: "not covered",
};

export const SHORTFALLS = ["fail", "error", "stale", "unsupported", "not-run"] as const;

export function tallyOf(statuses: readonly CaseStatus[], uncovered = 0, unread = 0): Tally {
  const tally = { pass: 0, fail: 0, error: 0, stale: 0, unsupported: 0, "not-run": 0 };
  for (const status of statuses) tally[status]++;
  return { ...tally, cases: statuses.length, uncovered, unread };
}

export function standingOf(tally: Tally): Standing {
  if (tally.fail > 0) return "fail";
  if (tally.error > 0) return "error";
  if (tally.stale > 0) return "stale";
  if (tally.cases === 0) return "uncovered";
  if (tally.pass === tally.cases && tally.uncovered + tally.unread === 0) return "pass";
  if (tally.pass > 0) return "partial";
  return tally.unsupported === tally.cases ? "unsupported" : "not-run";
}

/** All that keeps a tally from passing, such as `2 fail` and `1 requirement not covered`. */
export function shortfallsOf(tally: Tally): string[] {
  const words = SHORTFALLS.filter((status) => tally[status] > 0).map((status) =>
    status === "error" ? counted(tally.error, "error") : `${tally[status]} ${WORDS[status]}`,
  );
  if (tally.uncovered > 0) words.push(`${counted(tally.uncovered, "requirement")} not covered`);
  if (tally.unread > 0) words.push(`${counted(tally.unread, "document")} unreadable`);
  return words;
}

/** The whole tally in words, such as `10 pass, 2 fail`. */
export function describeTally(tally: Tally): string {
  return [...(tally.pass > 0 ? [`${tally.pass} pass`] : []), ...shortfallsOf(tally)].join(", ") || "no cases";
}

/** As `describeTally`, but a failure comes first: `2 of 12 fail`. */
export function describeBriefly(tally: Tally): string {
  if (tally.fail === 0) return describeTally(tally);
  return [`${tally.fail} of ${tally.cases} fail`, ...shortfallsOf({ ...tally, fail: 0 })].join(", ");
}
