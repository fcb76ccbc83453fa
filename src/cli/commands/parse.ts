import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../parser/input-error.js";
import { formatOf, parseText } from "../../parser/parse-text.js";
import { pathFrom } from "../../parser/paths.js";
import { findRoot, SETTINGS_FILE } from "../../parser/root.js";
import { dialectOf } from "../../parser/rst/dialect.js";
import type { ParserSettings } from "../../parser/settings.js";
import { readSource } from "../../parser/source.js";
import { TreeWriter } from "../../parser/tree-writer.js";
import { reportInputErrors } from "../output.js";
import { tuneV8For } from "../tune-v8.js";

const BATCH_BYTES = 1 << 18;

export function define(command: Command): void {
  command
    .argument("<file...>", "documents: Markdown if named .md, else reStructuredText")
    .option("--config <file>", `the settings (default: ${SETTINGS_FILE} in the project's root)`)
    .addHelpText(
      "after",
      `
Prints one line of JSON for each file: {"path", "tree"}. The tree is not resolved, and faults in the
markup are for "specproof lint" to report.

Example:
  specproof parse specs/zoning.rst | jq '.. | select(.type? == "title") | .position.start.line'`,
    )
    .action(parse);
}

async function parse(names: string[], { config }: { config?: string }): Promise<void> {
  const cwd = process.cwd();
  const files = names.map((name) => resolve(name));
  const dialect = dialectOf(await settingsFor(files, config, cwd));
  await tuneV8For(files.length);
  const writer = new TreeWriter();
  for (const file of files) {
    const path = pathFrom(cwd, file);
    try {
      const { tree } = await parseText(readSource(file, path).text, formatOf(file), dialect);
      writer.add(path, tree);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reportInputErrors([error]);
    }
    if (writer.size > BATCH_BYTES && !(await print(writer.take()))) return;
  }
  await print(writer.take());
}

async function settingsFor(
  files: string[],
  config: string | undefined,
  cwd: string,
): Promise<ParserSettings | undefined> {
  const folders = [...new Set(files.map((file) => dirname(file)))].filter(existsSync);
  const file =
    config === undefined ? join(findRoot(folders.length > 0 ? folders : [cwd]), SETTINGS_FILE) : resolve(config);
  if (config === undefined && !existsSync(file)) return undefined;
  return (await import("../settings.js")).readSettings(file, cwd).parser;
}

/** Resolves when the bytes are out, with false if the reader has stopped listening. */
function print(bytes: Uint8Array): Promise<boolean> {
  return new Promise((done) => process.stdout.write(bytes, (error) => done(!error)));
}
