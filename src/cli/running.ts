import { type Command, InvalidArgumentError } from "commander";
import picocolors from "picocolors";
import { type Baseline, objection, vanishedCases } from "../../conformance/baseline.js";
import { describeResult, describeTally, printable } from "../../conformance/reporters/text.js";
import type { Results } from "../../conformance/results.js";
import type { Trace } from "../../conformance/runner/connection.js";
import { tally } from "../../conformance/tally.js";
import type { CaseFixture } from "../parser/fixtures/types.js";
import type { Spec } from "../parser/project.js";
import { fixturesOf } from "../parser/specs.js";
import { casesFor, type Implementation, type RunOverrides, runImplementation } from "./implementations.js";
import { interruptible } from "./interrupt.js";
import { markFailed } from "./output.js";
import { progress } from "./progress.js";

export interface RunningOptions extends RunOverrides {
  trace?: boolean | undefined;
}

const paint = picocolors.createColors(
  process.stderr.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb",
);

function positive(what: string, fits: (value: number) => boolean): (text: string) => number {
  return (text) => {
    if (Number(text) > 0 && fits(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${what} above 0.`);
  };
}

/** For an option that may be given several times. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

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
      "adapter processes to run at once (default: 1)",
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

export interface Verdict {
  run: Results;
  baseline: Baseline | undefined;
  specs: Spec[];
  root: string;
}

/** Prints what fails the run and a summary, and sets the exit status. */
export function reportRun({ run, baseline, specs, root }: Verdict): void {
  const problems = run.results.flatMap((result) => {
    const why = objection(result, baseline);
    return why === undefined ? [] : [describeResult(result, why, paint)];
  });
  for (const id of baseline ? vanishedCases(baseline, specs, root) : []) {
    problems.push(
      `${paint.red(paint.bold("GONE"))} ${printable(id)}\n  The baseline lists this case, which no longer exists. Remove its entry.\n`,
    );
  }
  const counts = tally(fixturesOf(specs), run.results);
  if (run.results.length > 0 && counts.cases.unsupported === run.results.length) {
    const missing = [...new Set(run.results.flatMap((result) => result.missing ?? []))];
    const more = missing.length > 5 ? ` and ${missing.length - 5} more` : "";
    problems.push(`No case ran: the adapter lacks ${missing.slice(0, 5).join(", ")}${more}.\n`);
  }
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) markFailed();

  const { name, version, label = name } = run.implementation;
  if (run.results.length === 0) {
    console.error(`${label}: there is no case to run.`);
    return;
  }
  const title = printable(`${label === name ? name : `${label}: ${name}`} ${version}`);
  const known = run.results.filter(
    (result) => result.status !== "pass" && baseline?.failures[result.id] && !objection(result, baseline),
  );
  console.error(
    `${(problems.length > 0 ? paint.red : paint.green)(paint.bold(title))}\n${describeTally(counts, known.length)}`,
  );
}
