import type { Colors } from "picocolors/types.js";
import { counted } from "../../src/parser/counted.js";
import { stringifyJson } from "../../src/parser/json.js";
import type { CaseResult } from "../results.js";
import type { Tally } from "../tally.js";

export type Paint = Pick<Colors, "red" | "green" | "yellow" | "dim" | "bold">;
const PLAIN: Paint = { red: String, green: String, yellow: String, dim: String, bold: String };

const MAX_PARAMS_LENGTH = 600;
const STDERR_LINES = 20;

/** Text from an adapter or a document must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const indented = (text: string): string => text.replace(/^/gm, "  ");

/** What went wrong in a case: where, the call, the diff, and how to run it again. */
export function describeResult(result: CaseResult, why: string, paint = PLAIN): string {
  const { id, status, cause, path, line, step, mismatch, stderr, repeat } = result;
  const heading = status === "pass" ? "UNEXPECTED PASS" : status.toUpperCase() + (cause ? ` (${cause})` : "");
  const details = [printable(`${path}:${line}: ${why}`)];
  if (step) {
    const params = step.params === undefined ? "" : stringifyJson(step.params);
    const shown = params.length > MAX_PARAMS_LENGTH ? `${params.slice(0, MAX_PARAMS_LENGTH)}…` : params;
    details.push(printable(`step ${step.index + 1}: ${step.call} ${shown}`));
  }
  if (mismatch) {
    const diff = `- expected\n+ actual\n\n${printable(mismatch.diff)}`;
    details.push("", diff.replace(/^-.*/gm, paint.red).replace(/^\+.*/gm, paint.green), "");
  }
  if (stderr) details.push("standard error:", indented(printable(stderr.split("\n").slice(-STDERR_LINES).join("\n"))));
  if (repeat) details.push(paint.dim(`repeat: ${printable(repeat)}`));
  return `${paint.red(paint.bold(heading))} ${printable(id)}\n${indented(details.join("\n")).replace(/ +$/gm, "")}\n`;
}

/** `known` is how many of the cases that did not pass are in the baseline. */
export function describeTally({ cases, requirements }: Tally, known: number): string {
  const { met, failed, notRun, notCovered } = requirements;
  const errors = counted(cases.error, "error");
  const excused = known > 0 ? ` (${known} in the baseline)` : "";
  return [
    `  cases:        ${cases.pass} passed, ${cases.fail} failed, ${errors}, ${cases.unsupported} unsupported${excused}`,
    `  requirements: ${met} met, ${failed} failed, ${notRun} not run, ${notCovered} not covered`,
  ].join("\n");
}
