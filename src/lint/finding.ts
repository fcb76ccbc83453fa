import type { Severity } from "../parser/message.js";

/** A fault at its place. Lines and columns count from 1, and the end is just after the last character. */
export interface Finding {
  /** Leads to the file from the current folder. */
  path: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  rule: string;
  severity: Severity;
  message: string;
  suggestion?: string;
  /** `--fix` has an edit for it. */
  fixable?: true;
  /** The fault's first line, or the part of a very long one that begins at `column`. */
  excerpt?: { text: string; column: number };
}

const EXCERPT_LENGTH = 160;

export function excerptOf(line: string, column: number): Finding["excerpt"] & {} {
  const from = Math.max(0, Math.min(column - 1 - EXCERPT_LENGTH / 2, line.length - EXCERPT_LENGTH));
  return { text: line.slice(from, from + EXCERPT_LENGTH), column: from + 1 };
}

/** Sorted by place, without the repeats that a file gives when it is included twice. */
export function inOrder(findings: Finding[]): Finding[] {
  const compare = (a: Finding, b: Finding) =>
    compareText(a.path, b.path) ||
    a.line - b.line ||
    a.column - b.column ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message);
  return findings.toSorted(compare).filter((finding, index, all) => {
    const previous = all[index - 1];
    return !previous || compare(previous, finding) !== 0;
  });
}

/** Whether any finding is grave enough for exit status 1. */
export function hasFailures(findings: readonly Finding[]): boolean {
  return findings.some((finding) => finding.severity !== "info");
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
