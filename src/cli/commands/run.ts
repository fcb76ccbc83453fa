import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { type Baseline, updatedBaseline, vanishedCases, withReason } from "../../../conformance/baseline.js";
import { toJunit } from "../../../conformance/reporters/junit.js";
import { InputError } from "../../parser/input-error.js";
import { pathFrom } from "../../parser/paths.js";
import { casesOf } from "../../parser/specs.js";
import {
  baselineOf,
  casesFor,
  type Implementation,
  implementationFromCommand,
  implementationsOf,
} from "../implementations.js";
import { jsonText, prepareOutput, reportInputErrors, writeOutput } from "../output.js";
import { collect, type RunningOptions, reportRun, runWithProgress, withRunning } from "../running.js";
import { selectCases } from "../selection.js";
import { type InputOptions, openWorkspace, readSpecs, type Workspace, withInputs } from "../workspace.js";

interface Options extends InputOptions, RunningOptions {
  adapter?: string;
  implementation?: string;
  case?: string[];
  out?: string;
  junit?: string;
  baseline?: string;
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
    .option("--adapter <command>", "the adapter to start; it is split into words, and no shell runs it")
    .addOption(
      new Option(
        "-i, --implementation <name>",
        "one from the settings (default: the first, or else the reference)",
      ).conflicts("adapter"),
    )
    .option("--case <id>", "run only this case or document; * matches anything; may be repeated", collect)
    .option("--out <file>", "write the results here")
    .option("--junit <file>", "write a JUnit report too")
    .option("--baseline <file>", "the known failures, each with its reason")
    .option("--update-baseline", "rewrite the baseline to fit this run, keeping its reasons");
  withRunning(command).addHelpText("after", EXAMPLES).action(run);
}

function choose(workspace: Workspace, options: Options): Implementation {
  const [chosen] =
    options.adapter === undefined
      ? implementationsOf(workspace, options.implementation ? [options.implementation] : [], options)
      : [implementationFromCommand(workspace, options.adapter, options)];
  if (!chosen) throw new InputError("There is no implementation to run.");
  return { ...chosen, baselineFile: options.baseline ?? chosen.baselineFile };
}

function baselineToUpdate({ baselineFile }: Implementation): string {
  if (baselineFile !== undefined) return baselineFile;
  throw new InputError("--update-baseline needs --baseline FILE, or an implementation that has a baseline.");
}

async function run(paths: string[], options: Options): Promise<void> {
  const workspace = await openWorkspace(paths, options);
  const { root, cwd, inputs } = workspace.project;
  const implementation = choose(workspace, options);
  const update = options.updateBaseline ? baselineToUpdate(implementation) : undefined;
  const empty: Baseline = { version: 1, failures: {} };
  let baseline = update !== undefined && !existsSync(update) ? empty : baselineOf(implementation);

  const { specs, unreadable } = await readSpecs(workspace.project);
  reportInputErrors(unreadable);
  const cases = casesFor(implementation, options.case ? selectCases(casesOf(specs), options.case) : casesOf(specs));
  if (cases.length === 0) {
    const where = inputs.map((input) => pathFrom(cwd, input)).join(", ");
    const why = implementation.only
      ? `"only" leaves none for ${implementation.label}`
      : 'a case is a code block with the class "case"';
    throw new InputError(`No cases to run in ${where}: ${why}.`);
  }
  for (const file of [options.out, options.junit, update]) if (file !== undefined) prepareOutput(file);

  const results = await runWithProgress(implementation, cases, baseline, options);
  // An adapter that never said who it is has shown nothing about the implementation, so its run changes no baseline.
  const started = results.results.some(({ status }) => status === "pass" || status === "fail");
  if (update !== undefined && baseline && started) {
    const before = baseline.failures;
    baseline = updatedBaseline(baseline, results.results, vanishedCases(baseline, specs, root));
    writeOutput(update, jsonText(baseline));
    results.results = results.results.map((result) => withReason(result, baseline));
    const added = Object.keys(baseline.failures).filter((id) => !before[id]).length;
    console.error(`Wrote ${update}.${added > 0 ? ` New entries, which need their reasons: ${added}.` : ""}`);
  } else if (update !== undefined) {
    console.error(`Left ${update} as it is, since no case ran to its end.`);
  }

  if (options.out !== undefined) writeOutput(options.out, jsonText(results));
  else if (!process.stdout.isTTY) process.stdout.write(jsonText(results));
  if (options.junit !== undefined) {
    writeOutput(options.junit, toJunit(results, baseline, baseline ? vanishedCases(baseline, specs, root) : []));
  }
  reportRun({ run: results, baseline, specs, root });
}
