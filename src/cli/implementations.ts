import { availableParallelism } from "node:os";
import { dirname, resolve } from "node:path";
import { type Baseline, readBaselines, withReason } from "../../conformance/baseline.js";
import { argvOf, BUNDLED_ADAPTERS } from "../../conformance/launch.js";
import type { CaseResult, Results } from "../../conformance/results.js";
import type { Trace } from "../../conformance/runner/connection.js";
import { DEFAULT_TIMEOUT_SECONDS, runCases } from "../../conformance/runner/run.js";
import type { CaseFixture } from "../parser/fixtures/types.js";
import { InputError } from "../parser/input-error.js";
import { mapValues } from "../parser/json.js";
import { didYouMean } from "../parser/nearest.js";
import { isWithin, pathFrom } from "../parser/paths.js";
import type { Spec } from "../parser/project.js";
import { casesOf } from "../parser/specs.js";
import { describeNoMatch, filterCases, matchesElsewhere } from "./selection.js";
import type { ImplementationSettings } from "./settings.js";
import type { Workspace } from "./workspace.js";

/** An adapter and all that a run of it needs. */
export interface Implementation {
  /** Its name in the settings. One that `--adapter` gave has none. */
  label: string | undefined;
  argv: string[];
  cwd: string;
  /** As written, with `${NAME}` still in it. */
  env: Record<string, string>;
  /** From the current folder. */
  baselineFiles: string[];
  only: string[] | undefined;
  timeout: number;
  /** How many processes to run a number of cases in. */
  jobs(cases: number): number;
  /** The command that runs one case alone. */
  repeat(fixture: CaseFixture): string;
}

/** The command line's word on how to run, which beats the settings'. */
export interface RunOverrides {
  timeout?: number | undefined;
  jobs?: number | undefined;
}

/** The reference is known to be safe in parallel. A process pays for its start after some hundreds of cases. */
function jobsOfReference(cases: number): number {
  return Math.min(availableParallelism(), Math.ceil(cases / 300));
}

function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function implementation(
  { project, settings, settingsFile, options }: Workspace,
  label: string | undefined,
  entry: ImplementationSettings,
  overrides: RunOverrides,
): Implementation {
  const cwd = label !== undefined && settingsFile ? dirname(settingsFile) : project.cwd;
  const flags = [
    ...(options.config === undefined ? [] : ["--config", options.config]),
    ...(label === undefined ? ["--adapter", String(entry.command)] : ["--implementation", label]),
    ...(overrides.timeout === undefined ? [] : ["--timeout", String(overrides.timeout)]),
  ];
  // The inputs decide the root, and so the ids: they are repeated as they were, and --case picks the one.
  const inputs = options.bundled ? ["--bundled"] : project.inputs.map((input) => pathFrom(project.cwd, input));
  return {
    label,
    argv: argvOf(entry),
    cwd,
    env: entry.env ?? {},
    baselineFiles: entry.baseline === undefined ? [] : [pathFrom(project.cwd, resolve(cwd, entry.baseline))],
    only: entry.only,
    timeout: overrides.timeout ?? entry.timeout ?? settings.timeout ?? DEFAULT_TIMEOUT_SECONDS,
    jobs: (cases) => overrides.jobs ?? entry.jobs ?? (entry.bundled === "reference" ? jobsOfReference(cases) : 1),
    repeat: ({ id }) => ["npx", "specproof", "run", ...inputs, "--case", id, ...flags].map(quoted).join(" "),
  };
}

/** The named implementations, or all those in the settings, or else the reference. */
export function implementationsOf(
  workspace: Workspace,
  names: string[] = [],
  overrides: RunOverrides = {},
): Implementation[] {
  const configured = Object.entries(workspace.settings.implementations ?? {});
  const known = new Map([...BUNDLED_ADAPTERS.map((bundled) => [bundled, { bundled }] as const), ...configured]);
  const wanted = [names, configured.map(([name]) => name)].find((list) => list.length > 0) ?? ["reference"];
  return [...new Set(wanted)].map((name) => {
    const entry = known.get(name);
    if (entry) return implementation(workspace, name, entry, overrides);
    const { bundled, config } = workspace.options;
    const otherwise =
      bundled && config === undefined
        ? " With --bundled, name your own settings with --config."
        : ` There are ${[...known.keys()].join(", ")}.`;
    const hint = didYouMean(name, known.keys()) || otherwise;
    throw new InputError(`No implementation is named "${name}".${hint}`);
  });
}

export function implementationFromCommand(
  workspace: Workspace,
  command: string,
  overrides: RunOverrides,
): Implementation {
  return implementation(workspace, undefined, { command }, overrides);
}

export function baselineOf({ baselineFiles }: Implementation): Baseline | undefined {
  return readBaselines(baselineFiles);
}

/** The cases that the implementation is held to. */
export function casesFor({ only }: Implementation, cases: CaseFixture[]): CaseFixture[] {
  return only ? filterCases(cases, only) : cases;
}

/** Throws an InputError if a pattern of `only` names nothing: a slip there would drop its cases from every run. */
export async function checkOnly(
  { only = [], label }: Implementation,
  workspace: Workspace,
  specs: Spec[],
): Promise<void> {
  const { project, settingsFile } = workspace;
  const cases = casesOf(specs);
  for (const pattern of only) {
    if (filterCases(cases, [pattern]).length > 0) continue;
    // Settings from outside the root may also serve other documents, which cannot be seen from here.
    if (!settingsFile || !isWithin(project.root, settingsFile) || (await matchesElsewhere(pattern, project))) continue;
    throw new InputError(`In "only" of the implementation "${label}": ${describeNoMatch(pattern, cases)}`);
  }
}

function environmentOf({ env, label }: Implementation): Record<string, string | undefined> {
  const expand = (_: string, name: string, fallback: string | undefined): string => {
    const value = fallback === undefined ? process.env[name] : process.env[name] || fallback;
    if (value !== undefined) return value;
    throw new InputError(`The implementation "${label}" needs the environment variable ${name}, which is not set.`);
  };
  return { ...process.env, ...mapValues(env, (value) => value.replace(/\$\{(\w+)(?::-([^}]*))?\}/g, expand)) };
}

export interface RunHooks {
  signal?: AbortSignal | undefined;
  /** Called as each case finishes, and again if a late fault of the adapter changes its result. */
  onResult?: ((result: CaseResult) => void) | undefined;
  trace?: Trace | undefined;
  /** In place of the implementation's own. */
  baseline?: Baseline | undefined;
}

/** Runs those of the cases that the implementation is held to. Results carry their reason and the command to repeat them. */
export async function runImplementation(
  implementation: Implementation,
  cases: CaseFixture[],
  { signal, onResult, trace, baseline = baselineOf(implementation) }: RunHooks = {},
): Promise<Results> {
  const { label, argv, cwd, timeout, jobs } = implementation;
  const fixtures = new Map(cases.map((fixture) => [fixture.id, fixture]));
  const annotated = (result: CaseResult): CaseResult => {
    const fixture = fixtures.get(result.id);
    if (result.status === "pass" || !fixture) return result;
    return { ...withReason(result, baseline), repeat: implementation.repeat(fixture) };
  };
  const own = casesFor(implementation, cases);
  const run = await runCases(own, {
    argv,
    cwd,
    timeout,
    jobs: jobs(own.length),
    signal,
    trace,
    name: label ?? argv.join(" "),
    env: environmentOf(implementation),
    onResult: onResult && ((result) => onResult(annotated(result))),
  });
  return { ...run, implementation: { ...run.implementation, label }, results: run.results.map(annotated) };
}
