import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import type { Results } from "../../../conformance/results.js";
import { writeSite } from "../../../site/build.js";
import { hasFailures } from "../../lint/finding.js";
import { InputError } from "../../parser/input-error.js";
import type { Spec } from "../../parser/project.js";
import { casesOf, fixturesOf } from "../../parser/specs.js";
import { collect } from "../arguments.js";
import { baselineOf, checkOnly, type Implementation, implementationsOf } from "../implementations.js";
import { lintWorkspace, printFindings, tally } from "../linting.js";
import { jsonText, markFailed, prepareOutput, reportInputErrors, writeOutput } from "../output.js";
import { type RunningOptions, reportRun, runWithProgress, withRunning } from "../running.js";
import { type InputOptions, openWorkspace, readSpecs, type Workspace, withInputs } from "../workspace.js";

interface Options extends InputOptions, RunningOptions {
  out: string;
  implementation?: string[];
}

export function define(command: Command): void {
  withInputs(command)
    .option("--out <folder>", "where fixtures.json, results/ and site/ go", "specproof-out")
    .option("-i, --implementation <name>", "run only this one from the settings; may be repeated", collect);
  withRunning(command)
    .addHelpText("after", "\nEverything is written even when a finding or a case fails the check.")
    .action(check);
}

/** A stage that cannot be done is reported, and the later ones still get their turn. */
async function stage<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reportInputErrors([error]);
    return undefined;
  }
}

async function check(paths: string[], options: Options): Promise<void> {
  const workspace = await openWorkspace(paths, options);
  const { project, settings } = workspace;
  const implementations = implementationsOf(workspace, options.implementation, options);
  const { specs, unreadable } = await readSpecs(project);
  reportInputErrors(unreadable);
  writeOutput(join(options.out, "fixtures.json"), jsonText({ version: 1, fixtures: fixturesOf(specs) }));

  await stage(async () => {
    const linted = await lintWorkspace(workspace, { keep: true });
    await printFindings(linted.findings);
    reportInputErrors(linted.failures.filter(({ message }) => !unreadable.some((known) => known.message === message)));
    console.error(tally(linted));
    if (hasFailures(linted.findings)) markFailed();
  });

  const results: Results[] = [];
  for (const implementation of implementations) {
    results.push((await stage(() => run(implementation, specs, workspace, options))) ?? notRun(implementation));
  }

  const out = join(options.out, "site");
  const { index } = writeSite({ specs, unreadable, results, settings: settings.site, root: project.root, out });
  console.error(`The site is at ${index}`);
}

/** An implementation that could not be run keeps its column, or the site would look better than the truth. */
function notRun({ label = "" }: Implementation): Results {
  return { version: 1, implementation: { name: label, version: "unknown", label }, results: [] };
}

async function run(
  implementation: Implementation,
  specs: Spec[],
  workspace: Workspace,
  options: Options,
): Promise<Results> {
  const file = join(options.out, "results", `${implementation.label}.json`);
  prepareOutput(file);
  // An earlier check's results must not outlive a run that could not be done.
  rmSync(file, { force: true });
  await checkOnly(implementation, workspace, specs);
  const baseline = baselineOf(implementation);
  const results = await runWithProgress(implementation, casesOf(specs), baseline, options);
  writeOutput(file, jsonText(results));
  reportRun({ run: results, baseline, specs, root: workspace.project.root });
  return results;
}
