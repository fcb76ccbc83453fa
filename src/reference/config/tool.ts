import { Config, type LoadSettings } from "./config.js";
import { CommandLineExit, ConfigError } from "./errors.js";
import type { Surroundings } from "./files.js";
import type { Namespaces } from "./generator/namespaces.js";
import type { Group } from "./group.js";

/** What a command would print, and its exit status. */
export interface ToolResult {
  exit: number;
  stdout: string;
  stderr: string;
}

export interface ToolSettings extends Surroundings, Pick<LoadSettings, "drivers" | "version"> {
  /** All that `--namespace` may name. */
  namespaces: Namespaces;
}

interface Tool {
  program: string;
  options: Group;
  /** Adds lines to `notes` for standard error. */
  run(config: Config, settings: ToolSettings, notes: string[]): Promise<{ exit?: number; stdout?: string }>;
}

/** Makes a command that reads its own options as any program does, and answers a fault with one line. */
export function defineTool({ program, options, run }: Tool) {
  return async (args: readonly string[], settings: ToolSettings): Promise<ToolResult> => {
    const notes: string[] = [];
    const result = (exit: number, stdout = ""): ToolResult => ({
      exit,
      stdout,
      stderr: notes.map((note) => `${note}\n`).join(""),
    });
    try {
      const config = new Config({ log: (level, message) => notes.push(`${program}: ${level}: ${message}`) });
      await config.register(options, { commandLine: true }).load({ ...settings, args, program });
      const { exit = 0, stdout } = await run(config, settings, notes);
      return result(exit, stdout);
    } catch (error) {
      if (error instanceof CommandLineExit) {
        if (error.status === 0) return result(0, `${error.message}\n`);
        notes.push(error.message);
        return result(error.status);
      }
      if (!(error instanceof ConfigError) || error.name === "NotAllowedError") throw error;
      notes.push(`${program}: error: ${error.message}`);
      return result(1);
    }
  };
}
