import { existsSync } from "node:fs";
import { type Argument, type Program, parseCommandLine } from "./command-line.js";
import { ConfigError } from "./errors.js";
import { findIn, listConfigFiles, locate, readBytes, type Surroundings, standardFolders } from "./files.js";
import { DEFAULT, memberOf } from "./group.js";
import { parseIni } from "./ini.js";
import type { Assignment } from "./location.js";
import { multiOption } from "./option.js";
import { string } from "./types/text.js";

export interface InputSettings extends Surroundings {
  /** The words after the program's name. */
  args?: readonly string[];
  /** Finds `PROJECT.conf` and `PROJECT.conf.d` in the standard folders. */
  project?: string;
  /** Finds `PROGRAM.conf` and `PROGRAM.conf.d`, and names the program in `--help`. */
  program?: string;
  /** The answer to `--version`. */
  version?: string;
  /** Read, in place of the files that would be found, when there is no `--config-file`. */
  defaultFiles?: readonly string[];
  /** The same for `--config-dir`. One that does not exist is passed over. */
  defaultDirs?: readonly string[];
}

/** What the operator gave, as it stood at one moment. */
export interface Inputs {
  /** From files and the command line, in the order in which they override each other. */
  assignments: Assignment[];
  sections: string[];
  files: string[];
  dirs: string[];
  env: NonNullable<Surroundings["env"]>;
}

const configFile = memberOf(
  DEFAULT,
  "config-file",
  multiOption(string(), { metavar: "PATH", help: "A file to read. It overrides whatever comes before it." }),
);
const configDir = memberOf(
  DEFAULT,
  "config-dir",
  multiOption(string(), { metavar: "DIR", help: "A folder whose *.conf files are read, in order of name." }),
);

export function programOf(settings: InputSettings, members: Program["members"]): Program {
  const name = settings.program ?? settings.project ?? "program";
  return { name, version: settings.version, members: [configFile, configDir, ...members] };
}

/** The files and folders to read where the command line names none, as if it began with them. */
function defaultArguments(settings: InputSettings, given: readonly Argument[]): Pick<Argument, "member" | "value">[] {
  const { project, program, defaultFiles, defaultDirs } = settings;
  const names = [...new Set([project, program])].filter((name) => name !== undefined);
  const find = (extension: string): string[] =>
    names.flatMap((name) => findIn(standardFolders(project, settings), name + extension, settings) ?? []);
  const named = new Set(given.map(({ member }) => member));
  const files = named.has(configFile) ? [] : (defaultFiles ?? find(".conf"));
  const dirs = named.has(configDir) ? [] : (defaultDirs ?? find(".conf.d"));
  return [
    ...files.map((value) => ({ member: configFile, value })),
    ...dirs.filter((dir) => existsSync(locate(dir, settings))).map((value) => ({ member: configDir, value })),
  ];
}

/** Reads the files among the arguments where they stand, so that order alone decides. */
export function readInputs(settings: InputSettings, program: Program, warn: (message: string) => void): Inputs {
  const given = parseCommandLine(program, settings.args ?? []);
  for (const { formerFlag, member } of given) {
    if (formerFlag) warn(`${formerFlag} is deprecated. Use the flag of [${member.group}] ${member.name}.`);
  }
  const inputs: Inputs = { assignments: [], sections: [], files: [], dirs: [], env: { ...settings.env } };
  const missing: string[] = [];
  const read = (file: string): void => {
    if (!existsSync(file)) return void missing.push(file);
    const { sections, assignments } = parseIni(readBytes(file), file);
    inputs.sections = inputs.sections.concat(sections);
    inputs.assignments = inputs.assignments.concat(assignments);
  };
  for (const { member, value } of [...defaultArguments(settings, given), ...given]) {
    if (member === configFile || member === configDir) {
      const path = locate(String(value), settings);
      inputs[member === configFile ? "files" : "dirs"].push(path);
      for (const file of member === configFile ? [path] : listConfigFiles(path)) read(file);
    } else {
      const location = { kind: "command_line", detail: "" } as const;
      inputs.assignments.push({ section: member.group, key: member.dest, value, location });
    }
  }
  if (missing.length > 0) throw new ConfigError("ConfigFilesNotFoundError", `No such file: ${missing.join(", ")}.`);
  return inputs;
}
