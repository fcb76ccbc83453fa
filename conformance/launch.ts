import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { splitWords } from "../src/parser/commands/words.js";
import { InputError } from "../src/parser/input-error.js";
import { packagePath } from "../src/parser/package.js";

export const BUNDLED_ADAPTERS = ["reference", "openstack"] as const;

/** Where an adapter comes from. With none of these it is the reference. */
export interface AdapterSource {
  /** A program and its arguments. A string is split into words as a shell would, but no shell runs it. */
  command?: string | string[] | undefined;
  /** A TypeScript or JavaScript file that calls `serve`. */
  script?: string | undefined;
  /** An adapter that ships in the package. */
  bundled?: (typeof BUNDLED_ADAPTERS)[number] | undefined;
}

/** Debian's OpenStack packages install for the system's Python, which need not be the first on PATH. */
const SYSTEM_PYTHON = "/usr/bin/python3";

export function argvOf({ command, script, bundled }: AdapterSource): string[] {
  if (command !== undefined) {
    const argv = typeof command === "string" ? splitWords(command) : command;
    if (!argv) throw new InputError(`The adapter's command has a quote that nothing closes: ${command}`);
    if (!argv[0]) throw new InputError("The adapter's command is empty.");
    return argv;
  }
  if (script !== undefined) {
    return [process.execPath, "--import", pathToFileURL(packagePath("dist/script-loader.js")).href, script];
  }
  if (bundled === "openstack") {
    return [existsSync(SYSTEM_PYTHON) ? SYSTEM_PYTHON : "python3", packagePath("conformance/adapters/openstack")];
  }
  return [process.execPath, packagePath("dist/reference-adapter.cjs")];
}
