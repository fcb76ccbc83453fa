import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../parser/input-error.js";
import { packagePath } from "../parser/package.js";
import { Project } from "../parser/project.js";
import { findRoot, SETTINGS_FILE } from "../parser/root.js";
import { readAll } from "../parser/specs.js";
import { single } from "./arguments.js";
import { progress } from "./progress.js";
import type { Settings } from "./settings.js";
import { tuneV8For } from "./tune-v8.js";

export interface InputOptions {
  config?: string | undefined;
  bundled?: boolean | undefined;
}

/** The documents that a command was given, and the settings that govern them. */
export interface Workspace {
  project: Project;
  settings: Settings;
  /** Absolute. */
  settingsFile?: string | undefined;
  options: InputOptions;
}

/** Adds the argument and options by which a command is given its documents. */
export function withInputs(command: Command): Command {
  return command
    .argument("[path...]", "documents, or folders of them (default: specs)")
    .option("--config <file>", `the settings (default: ${SETTINGS_FILE} in the project's root)`, single)
    .option("--bundled", "the specs that ship with specproof, in place of paths");
}

/** Finds the root and reads the settings. The inputs are looked at when the project's files are first asked for. */
export async function openWorkspace(paths: string[], options: InputOptions): Promise<Workspace> {
  if (options.bundled && paths.length > 0) throw new InputError("Give paths or --bundled, not both.");
  const cwd = process.cwd();
  const inputs = options.bundled
    ? [packagePath("specs")]
    : (paths.length > 0 ? paths : ["specs"]).map((path) => resolve(path));
  const named = options.config === undefined ? undefined : resolve(options.config);
  const root = options.bundled ? packagePath() : findRoot(inputs, named);
  const settingsFile = named ?? [join(root, SETTINGS_FILE)].find(existsSync);
  const settings = settingsFile ? (await import("./settings.js")).readSettings(settingsFile, cwd) : {};
  const { ignore, parser, connectionSchemas } = settings;
  const project = new Project({ root, cwd, inputs, ignore, parser, connectionSchemas });
  return { project, settings, settingsFile, options };
}

/** Reads every document, showing progress. Throws an InputError if none can be read. */
export async function readSpecs(project: Project): ReturnType<typeof readAll> {
  await tuneV8For(project.files.length);
  const meter = progress("Reading", project.files.length);
  const read = await readAll(project, () => meter.tick()).finally(() => meter.done());
  const [only, second] = read.unreadable;
  if (read.specs.length === 0 && only && !second) throw only;
  return read;
}
