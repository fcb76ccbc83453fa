import { parseArgs } from "node:util";
import type { AttachmentService } from "../service.js";
import { readApiVersion } from "./api-version.js";
import { type Command, commands, type Flags } from "./commands.js";
import { CommandError, UsageError } from "./errors.js";

/** What a command printed, and its exit status. */
export interface CommandOutput {
  exit: number;
  stdout: string;
  stderr: string;
}

const VERSION_FLAG = "os-volume-api-version";

/** The status with which Cinder's API answers each error. */
const HTTP_STATUSES = new Map([
  ["InvalidInput", 400],
  ["InvalidVolume", 400],
  ["VolumeNotFound", 404],
  ["VolumeAttachmentNotFound", 404],
  ["VolumeBackendAPIException", 500],
]);

/** Runs one of the `attachment-*` commands, given the words after `cinder`. */
export async function runCinderCommand(service: AttachmentService, words: readonly string[]): Promise<CommandOutput> {
  try {
    const { command, args, flags, warning } = readCommandLine(words);
    return { exit: 0, stdout: await command.run(service, args, flags), stderr: warning };
  } catch (error) {
    if (error instanceof UsageError) return { exit: 2, stdout: "", stderr: `error: ${error.message}\n` };
    if (error instanceof CommandError) return { exit: 1, stdout: "", stderr: `ERROR: ${error.message}\n` };
    if (!(error instanceof Error && HTTP_STATUSES.has(error.name))) throw error;
    return { exit: 1, stdout: "", stderr: `ERROR: ${error.message} (HTTP ${HTTP_STATUSES.get(error.name)})\n` };
  }
}

function readCommandLine(words: readonly string[]): {
  command: Command;
  args: string[];
  flags: Flags;
  warning: string;
} {
  const { values, positionals } = splitFlags(words);
  const { [VERSION_FLAG]: versionText, ...flags } = values;
  const [name = "", ...args] = positionals;
  const { version, warning } = readApiVersion(versionText);

  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (!command) throw new UsageError(`Unknown command "${name}". Use one of ${Object.keys(commands).join(", ")}.`);
  if (version < command.since) throw new UsageError(`${name} needs --${VERSION_FLAG} 3.${command.since} or later.`);
  for (const flag of Object.keys(flags)) {
    const since = command.flags[flag];
    if (since === undefined) throw new UsageError(`${name} has no option --${flag}.\n${usageOf(name, command)}`);
    if (version < since) throw new CommandError(`--${flag} needs --${VERSION_FLAG} 3.${since} or later.`);
  }
  const [fewest, most] = command.arity;
  if (args.length < fewest || args.length > most) {
    throw new UsageError(`Too ${args.length < fewest ? "few" : "many"} arguments.\n${usageOf(name, command)}`);
  }
  return { command, args, flags, warning };
}

function splitFlags(words: readonly string[]): { values: Flags; positionals: string[] } {
  const names = [VERSION_FLAG, ...Object.values(commands).flatMap(({ flags }) => Object.keys(flags))];
  const options = Object.fromEntries(names.map((name) => [name, { type: "string" } as const]));
  try {
    return parseArgs({ args: [...words], options, allowPositionals: true });
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message) : error;
  }
}

function usageOf(name: string, { flags, usage }: Command): string {
  const options = Object.keys(flags).map((flag) => `[--${flag} VALUE]`);
  return ["usage: cinder", name, ...options, usage].join(" ").trimEnd();
}
