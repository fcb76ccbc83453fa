import { type Command, InvalidArgumentError } from "commander";
import picocolors from "picocolors";
import { type Baseline, objection, vanishedCases } from "../../conformance/baseline.js";
import { describeResult, describeTally, printable } from "../../conformance/reporters/text.js";
import type { CaseResult, Results } from "../../conformance/results.js";
import type { Trace } from "../../conformance/runner/connection.js";
import { tally } from "../../conformance/tally.js";
import { counted } from "../parser/counted.js";
import type { CaseFixture } from "../parser/fixtures/types.js";
import { groupBy } from "../parser/group-by.js";
import type { Spec } from "../parser/project.js";
import { fixturesOf } from "../parser/specs.js";
import { takesColour } from "./colour.js";
import { casesFor, type Implementation, type RunOverrides, runImplementation } from "./implementations.js";
import { interruptible } from "./interrupt.js";
import { markFailed } from "./output.js";
import { progress } from "./progress.js";

export interface RunningOptions extends RunOverrides {
  trace?: boolean | undefined;
}

const paint = picocolors.createColors(takesColour(process.stderr));

function positive(what: string, fits: (value: number) => boolean): (text: string) => number {
  return (text) => {
    if (Number(text) > 0 && fits(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${what} above 0.`);
  };
}

/** Adds the options that `run` and `check` share. */
export function withRunning(command: Command): Command {
  return command
    .option(
      "--timeout <seconds>",
      "how long to wait for each answer (default: 30)",
      positive("a number", Number.isFinite),
    )
    .option(
      "-j, --jobs <count>",
      "adapter processes to run at once (default: 1, or more for the reference)",
      positive("a whole number", Number.isInteger),
    )
    .option("--trace", "print every message, and the adapter's standard error");
}

const printTrace: Trace = (direction, text) => {
  console.error(printable(text.trimEnd()).replace(/^/gm, `${direction} `));
};

/** Runs an implementation, with progress on a terminal, until it ends or the user interrupts it. */
export function runWithProgress(
  implementation: Implementation,
  cases: CaseFixture[],
  baseline: Baseline | undefined,
  options: RunningOptions,
): Promise<Results> {
  const meter = progress(implementation.label ?? "Running", casesFor(implementation, cases).length);
  const hooks = options.trace ? { trace: printTrace } : { onResult: () => meter.tick() };
  return interruptible((signal) =>
    runImplementation(implementation, cases, { ...hooks, baseline, signal }).finally(() => meter.done()),
  );
}

interface FinishedRun {
  run: Results;
  baseline: Baseline | undefined;
  specs: Spec[];
  root: string;
}

const MOST_ALIKE = 3;
const MOST_OPERATIONS = 5;

/** An adapter that cannot start gives every case the same error, which is shown for the first few only. */
function describeObjections(results: CaseResult[], baseline: Baseline | undefined): string[] {
  const objections = results.flatMap((result) => {
    const why = objection(result, baseline);
    return why === undefined ? [] : [{ result, why }];
  });
  const groups = groupBy(objections, ({ result: { id, cause, step }, why }) =>
    cause && cause !== "faulty-case" && !step ? why : id,
  );
  return [...groups.values()].flatMap((group) => {
    const shown = group.slice(0, MOST_ALIKE).map(({ result, why }) => describeResult(result, why, paint));
    const more = group.length - shown.length;
    return more > 0 ? [...shown, `The same error ended ${counted(more, "more case")}.\n`] : shown;
  });
}

function describeVanished(id: string): string {
  const advice = "The baseline lists this case, which no longer exists. Remove its entry.";
  return `${paint.red(paint.bold("GONE"))} ${printable(id)}\n  ${advice}\n`;
}

/** The operations whose lack made cases unsupported. A misspelt one shows here. */
function missingOperations(results: CaseResult[]): string {
  const missing = [...new Set(results.flatMap((result) => result.missing ?? []))];
  const more = missing.length > MOST_OPERATIONS ? ` and ${missing.length - MOST_OPERATIONS} more` : "";
  return printable(missing.slice(0, MOST_OPERATIONS).join(", ") + more);
}

/** Prints what fails the run and a summary, and sets the exit status. */
export function reportRun({ run: { implementation, results }, baseline, specs, root }: FinishedRun): void {
  const counts = tally(fixturesOf(specs), results);
  const missing = missingOperations(results);
  const problems = describeObjections(results, baseline);
  if (baseline) problems.push(...vanishedCases(baseline, specs, root).map(describeVanished));
  if (missing && counts.cases.unsupported === results.length)
    problems.push(`No case ran: the adapter lacks ${missing}.\n`);
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) markFailed();

  const { name, version, label = name } = implementation;
  if (results.length === 0) {
    console.error(`${label}: there is no case to run.`);
    return;
  }
  const title = printable(`${label === name ? name : `${label}: ${name}`} ${version}`);
  console.error((problems.length > 0 ? paint.red : paint.green)(paint.bold(title)));
  console.error(describeTally(counts, results.filter(({ reason }) => reason !== undefined).length));
  if (missing) console.error(`  it lacks:     ${missing}`);
}
