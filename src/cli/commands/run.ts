import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { type Baseline, updatedBaseline, vanishedCases, withReason } from "../../../conformance/baseline.js";
import { toJunit } from "../../../conformance/reporters/junit.js";
import type { Results } from "../../../conformance/results.js";
import { DOCUMENT_EXTENSION } from "../../parser/discover.js";
import type { CaseFixture } from "../../parser/fixtures/types.js";
import { InputError } from "../../parser/input-error.js";
import { pathFrom } from "../../parser/paths.js";
import type { Spec } from "../../parser/project.js";
import { casesOf } from "../../parser/specs.js";
import { collect, refuseJsonPaths, single } from "../arguments.js";
import {
  baselineOf,
  casesFor,
  checkOnly,
  type Implementation,
  implementationFromCommand,
  implementationsOf,
} from "../implementations.js";
import { jsonText, prepareOutput, reportInputErrors, writeOutput } from "../output.js";
import { type RunningOptions, reportRun, runWithProgress, withRunning } from "../running.js";
import { selectCases } from "../selection.js";
import { type InputOptions, openWorkspace, readSpecs, type Workspace, withInputs } from "../workspace.js";

interface Options extends InputOptions, RunningOptions {
  adapter?: string;
  implementation?: string;
  case?: string[];
  out?: string;
  junit?: string;
  baseline?: string[];
  updateBaseline?: boolean;
}

const EXAMPLES = `
The results go to standard output as JSON, unless that is a terminal or --out is given.

Examples:
  specproof run specs --adapter "python3 adapter.py" --junit junit.xml
  specproof run --case 'specs/zoning#*' --trace
  specproof run --bundled --implementation openstack --baseline known.json --update-baseline`;

export function define(command: Command): void {
  withInputs(command)
    .option("--adapter <command>", "the adapter to start; it is split into words, and no shell runs it", single)
    .addOption(
      new Option("-i, --implementation <name>", "one from the settings (default: the first, or else the reference)")
        .conflicts("adapter")
        .argParser(single),
    )
    .option("--case <id>", "run only this case or document; * matches anything; may be repeated", collect)
    .option("--out <file>", "write the results here", single)
    .option("--junit <file>", "write a JUnit report too", single)
    .option("--baseline <file>", "the known failures, each with its reason; may be repeated", collect)
    .option("--update-baseline", "rewrite the baseline to fit this run, keeping its reasons");
  withRunning(command).addHelpText("after", EXAMPLES).action(run);
}

function choose(workspace: Workspace, options: Options): Implementation {
  const [chosen] =
    options.adapter === undefined
      ? implementationsOf(workspace, options.implementation === undefined ? [] : [options.implementation], options)
      : [implementationFromCommand(workspace, options.adapter, options)];
  if (!chosen) throw new InputError("There is no implementation to run.");
  return { ...chosen, baselineFiles: options.baseline ?? chosen.baselineFiles };
}

function baselineToUpdate({ baselineFiles: [file, second] }: Implementation): string {
  if (file !== undefined && second === undefined) return file;
  throw new InputError("--update-baseline needs one --baseline FILE, or an implementation that has a baseline.");
}

/** An option whose file was left out takes the next word for it, and that may be a document. */
function checkOutputs({ out, junit }: Options, { baselineFiles }: Implementation, { settingsFile }: Workspace): void {
  const taken = new Set([...baselineFiles, settingsFile ?? []].flat().map((file) => resolve(file)));
  for (const file of [out, junit].filter((each) => each !== undefined)) {
    if (DOCUMENT_EXTENSION.test(file)) throw new InputError(`Will not write results to ${file}, a document's name.`);
    if (taken.has(resolve(file)))
      throw new InputError(`Will not write results to ${file}: this run has another use for it.`);
    taken.add(resolve(file));
  }
}

function casesToRun(
  specs: Spec[],
  implementation: Implementation,
  { project }: Workspace,
  options: Options,
): CaseFixture[] {
  const selected = options.case ? selectCases(casesOf(specs), options.case) : casesOf(specs);
  const cases = casesFor(implementation, selected);
  if (cases.length > 0) return cases;
  const where = project.inputs.map((input) => pathFrom(project.cwd, input)).join(", ");
  const why =
    selected.length > 0
      ? `"only" leaves none for ${implementation.label}`
      : 'a case is a code block with the class "case"';
  throw new InputError(`No cases to run in ${where}: ${why}.`);
}

/** Rewrites the file to fit the run, and gives the baseline that now holds. */
function updateBaseline(file: string, old: Baseline, { results }: Results, vanished: string[]): Baseline {
  // An adapter that finished no case has shown nothing about the implementation.
  if (!results.some(({ status }) => status === "pass" || status === "fail")) {
    console.error(`Left ${file} as it is, since no case ran to its end.`);
    return old;
  }
  const baseline = updatedBaseline(old, results, vanished);
  writeOutput(file, jsonText(baseline));
  const added = Object.keys(baseline.failures).filter((id) => !old.failures[id]).length;
  console.error(`Wrote ${file}.${added > 0 ? ` New entries, which need their reasons: ${added}.` : ""}`);
  return baseline;
}

async function run(paths: string[], options: Options): Promise<void> {
  if (options.baseline) refuseJsonPaths(paths, "--baseline");
  const workspace = await openWorkspace(paths, options);
  const { root } = workspace.project;
  const implementation = choose(workspace, options);
  checkOutputs(options, implementation, workspace);
  const update = options.updateBaseline ? baselineToUpdate(implementation) : undefined;
  const empty: Baseline = { version: 1, failures: {} };
  let baseline = update !== undefined && !existsSync(update) ? empty : baselineOf(implementation);

  const { specs, unreadable } = await readSpecs(workspace.project);
  reportInputErrors(unreadable);
  await checkOnly(implementation, workspace, specs);
  const cases = casesToRun(specs, implementation, workspace, options);
  for (const file of [options.out, options.junit, update]) if (file !== undefined) prepareOutput(file);

  const results = await runWithProgress(implementation, cases, baseline, options);
  if (update !== undefined && baseline) {
    baseline = updateBaseline(update, baseline, results, vanishedCases(baseline, specs, root));
    results.results = results.results.map((result) => withReason(result, baseline));
  }

  if (options.out !== undefined) writeOutput(options.out, jsonText(results));
  else if (!process.stdout.isTTY) process.stdout.write(jsonText(results));
  if (options.junit !== undefined) {
    writeOutput(options.junit, toJunit(results, baseline, baseline ? vanishedCases(baseline, specs, root) : []));
  }
  reportRun({ run: results, baseline, specs, root });
}
