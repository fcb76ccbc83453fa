import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Loader, Runner } from "../../site/live/workbench.js";
import { DOC8_FILE_NAMES } from "../lint/doc8.js";
import type { LintMemory } from "../lint/lint-project.js";
import { isWithin } from "../parser/paths.js";
import type { Spec } from "../parser/project.js";
import { SETTINGS_FILE } from "../parser/root.js";
import { casesOf, fixturesOf, readAll } from "../parser/specs.js";
import { casesFor, type Implementation, implementationsOf, runImplementation } from "./implementations.js";
import { lintWorkspace } from "./linting.js";
import { type InputOptions, openWorkspace, type Workspace } from "./workspace.js";

/** Other files in an adapter's command may be ones that it writes, and watching those would run it without end. */
const SCRIPT = /\.(?:[cm]?[jt]s|py|rb|pl|php|sh|lua)$/;

function hasFaultyCase({ entries }: Spec): boolean {
  return entries.some(({ fixture }) => fixture.kind === "case" && fixture.faults);
}

function runnerOf(implementation: Implementation, specs: Spec[]): Runner {
  const cases = fixturesOf(specs).filter((fixture) => fixture.kind === "case");
  return {
    name: implementation.label ?? "",
    cases: casesFor(implementation, cases),
    // `casesOf` refuses two cases of one id. That is to stop the run, and not the site.
    run: async (due, hooks) => {
      const wanted = new Set(due.map(({ id }) => id));
      return runImplementation(
        implementation,
        casesOf(specs).filter(({ id }) => wanted.has(id)),
        hooks,
      );
    },
  };
}

/** A change to one of these may change any result or finding. */
function configurationOf({ project, settings, settingsFile }: Workspace, implementations: Implementation[]): string[] {
  const baselines = implementations.flatMap(({ baselineFiles }) => baselineFiles.map((file) => resolve(file)));
  const scripts = implementations.flatMap(({ argv, cwd }) =>
    argv.filter((word) => SCRIPT.test(word)).map((word) => resolve(cwd, word)),
  );
  const doc8 = [project.cwd, project.root].flatMap((folder) => DOC8_FILE_NAMES.map((name) => join(folder, name)));
  return [
    settingsFile ?? join(project.root, SETTINGS_FILE),
    ...(settings.schemaFiles ?? []),
    ...doc8,
    ...baselines,
    ...scripts,
  ];
}

/** The file that a symbolic link leads to, since that is the one that an editor writes. */
function withTarget(file: string): string[] {
  try {
    return [file, realpathSync(file)];
  } catch {
    return [file];
  }
}

/** Gives the live server the project as it is after each change, parsing again only what the change affects. */
export function liveLoader(paths: string[], options: InputOptions, names: string[] | undefined): Loader {
  let workspace: Workspace | undefined;
  let configuration: string[] = [];
  let sources: string[][] = [];
  /** A label or sample that their cases lack may turn up in any other document. */
  let faulty: string[] = [];
  const lintMemory: LintMemory = new WeakMap();

  return async (changed) => {
    const isTouched = (aliases: string[]) => aliases.some((file) => changed.some((path) => isWithin(path, file)));
    const isReconfigured = changed.length === 0 || isTouched(configuration);
    if (!workspace || isReconfigured) workspace = await openWorkspace(paths, options);
    const current = workspace;
    const { project, settings } = current;
    for (const file of [...changed, ...faulty, ...sources.filter(isTouched).flat()]) project.forget(file);
    project.rescan();

    const implementations = implementationsOf(current, names);
    const { specs, unreadable } = await readAll(project);
    faulty = specs.filter(hasFaultyCase).map(({ document }) => document.file);
    configuration = configurationOf(current, implementations).flatMap(withTarget);
    sources = [...new Set([...project.files, ...specs.flatMap(({ dependencies }) => dependencies)])].map(withTarget);
    return {
      specs,
      unreadable,
      isReconfigured,
      settings: settings.site,
      root: project.root,
      runners: implementations.map((implementation) => runnerOf(implementation, specs)),
      files: [join(project.root, ".gitignore"), ...configuration, ...sources.flat()],
      folders: project.inputs,
      lint: async () => (await lintWorkspace(current, { keep: true, memory: lintMemory })).findings,
    };
  };
}
