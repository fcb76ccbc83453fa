import { statSync } from "node:fs";
import { resolve } from "node:path";
import { readCheckedJson } from "../src/parser/json-file.js";
import type { Spec } from "../src/parser/project.js";
import { casesOf } from "../src/parser/specs.js";
import type { CaseResult, Status } from "./results.js";
import { validate } from "./schemas/baseline.validator.js";

export interface KnownFailure {
  reason: string;
  /** `fail`, unless it is given. */
  status?: Exclude<Status, "pass">;
  /** The case may also pass. */
  unstable?: boolean;
}

export interface Baseline {
  $schema?: string;
  version: 1;
  failures: Record<string, KnownFailure>;
}

export function readBaseline(file: string): Baseline {
  return readCheckedJson<Baseline>(file, file, "the baseline", validate);
}

/** The entries of several files. Where two list one case, the later one counts. */
export function readBaselines(files: string[]): Baseline | undefined {
  const baselines = files.map((file) => readBaseline(file));
  const failures = Object.fromEntries(baselines.flatMap((baseline) => Object.entries(baseline.failures)));
  return baselines[0] && { ...baselines[0], failures };
}

/** Why a result fails the run, or undefined if it does not. */
export function objection(result: CaseResult, baseline: Baseline | undefined): string | undefined {
  const { id, status, cause, message = `The case ended in ${status}.` } = result;
  const known = baseline?.failures[id];
  if (cause === "faulty-case") return message;
  if (!known) {
    if (status === "pass" || (status === "unsupported" && !baseline)) return undefined;
    return status === "unsupported" ? `${message} The baseline does not list the case as unsupported.` : message;
  }
  const listed = known.status ?? "fail";
  if (status === listed || (known.unstable && status !== "unsupported")) return undefined;
  if (status === "pass") return "The case passes, but the baseline lists it. Remove its entry.";
  return `${message} The baseline lists the case as "${listed}", not "${status}".`;
}

/** The result with the baseline's reason, if it went wrong in the way that the reason is for. */
export function withReason(result: CaseResult, baseline: Baseline | undefined): CaseResult {
  const known = baseline?.failures[result.id];
  return known && result.status !== "pass" && !objection(result, baseline)
    ? { ...result, reason: known.reason }
    : result;
}

/** The listed cases that no longer exist. Those of a document that exists but was not read may well be there. */
export function vanishedCases(baseline: Baseline, specs: Spec[], root: string): string[] {
  const cases = new Set(casesOf(specs).map(({ id }) => id));
  const read = new Set(specs.map(({ document }) => document.id));
  const isUnread = (document: string): boolean =>
    !read.has(document) &&
    [".rst", ".md", ".RST", ".MD", ".rest", ".markdown", ".txt"].some((extension) =>
      statSync(resolve(root, document + extension), { throwIfNoEntry: false }),
    );
  // A file's name and a case's may both hold "#", so any of them could be the one that parts the two.
  const documentsOf = (id: string): string[] => [...id.matchAll(/#/g)].map(({ index }) => id.slice(0, index));
  return Object.keys(baseline.failures).filter((id) => !cases.has(id) && !documentsOf(id).some(isUnread));
}

/** The baseline that these results meet. Reasons stay, and so do the entries of cases that did not run. */
export function updatedBaseline(baseline: Baseline, results: CaseResult[], vanished: string[]): Baseline {
  const failures = new Map(Object.entries(baseline.failures));
  for (const id of vanished) failures.delete(id);
  for (const result of results) {
    const { id, status, cause, message } = result;
    if (cause === "faulty-case" || !objection(result, baseline)) continue;
    const { reason = `Not yet explained: ${message}`, unstable } = failures.get(id) ?? {};
    if (status === "pass") failures.delete(id);
    else failures.set(id, { reason, ...(status !== "fail" && { status }), ...(unstable && { unstable }) });
  }
  return { ...baseline, failures: Object.fromEntries([...failures].sort(([a], [b]) => (a < b ? -1 : 1))) };
}
