import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { type Doc8Settings, parseLength, readDoc8Settings, splitList } from "../../lint/doc8.js";
import { hasFailures } from "../../lint/finding.js";
import { type FormatName, formats } from "../../lint/formats/formats.js";
import type { FixedFile, LintResult } from "../../lint/lint-project.js";
import { counted } from "../../parser/counted.js";
import { InputError } from "../../parser/input-error.js";
import { MAX_SOURCE_BYTES } from "../../parser/source.js";
import { collect } from "../arguments.js";
import { lintWorkspace, printFindings, tally, type WorkspaceLintOptions } from "../linting.js";
import { markFailed, reportInputErrors } from "../output.js";
import { tuneV8For } from "../tune-v8.js";
import { type InputOptions, openWorkspace, withInputs } from "../workspace.js";

interface Options extends InputOptions {
  fix?: true;
  format: FormatName;
  quiet?: true;
  stdinPath?: string;
  maxLineLength?: string;
  allowLongTitles?: true;
  ignore?: string[];
  ignorePath?: string[];
  ignorePathErrors?: string[];
}

export function define(command: Command): void {
  withInputs(command)
    .description('Find mistakes in markup, samples and cases. The PATH "-" is standard input.')
    .option("--fix", "make the safe edits; for standard input, print the mended text")
    .addOption(new Option("--format <format>", "how to print findings").choices(Object.keys(formats)).default("text"))
    .option("-q, --quiet", "print errors and warnings alone, without notes or totals")
    .option("--stdin-path <file>", "the file that standard input stands for")
    .option("--max-line-length <number>", "the limit of line-length (default: 79)")
    .option("--allow-long-titles", "exempt section titles from line-length")
    .option("--ignore <rules>", "turn off rules, by name or doc8 code, parted by commas", collect)
    .option("--ignore-path <glob>", "leave out files or folders", collect)
    .option("--ignore-path-errors <path;rule>", "turn off rules for one file", collect)
    .addHelpText("after", '\n"specproof rules" lists the rules. The exit status is 1 for any error or warning.')
    .action(lint);
}

async function lint(paths: string[], options: Options): Promise<void> {
  const fromInput = paths.includes("-") || options.stdinPath !== undefined;
  if (fromInput && (options.bundled || paths.some((path) => path !== "-"))) {
    throw new InputError("Standard input cannot be linted together with other paths. Name it with --stdin-path.");
  }
  if (options.fix && options.bundled) throw new InputError("--fix does not edit the bundled specs. Name a copy.");
  const result = fromInput ? await lintInput(options) : await lintPaths(paths, options);
  const findings = options.quiet ? result.findings.filter(({ severity }) => severity !== "info") : result.findings;
  await printFindings(findings, options.format, fromInput && options.fix ? process.stderr : process.stdout);
  reportInputErrors(result.failures);
  if (options.format === "text" && !options.quiet && result.files > 0) console.error(tally(result));
  if (hasFailures(findings)) markFailed();
}

async function lintPaths(paths: string[], options: Options): Promise<LintResult> {
  if (!options.fix) return run(paths, options, {});
  const { writeAtomically } = await import("../../lint/write-atomically.js");
  let fixed = 0;
  const save = ({ file, path, before, after }: FixedFile) => {
    writeAtomically(file, path, before, after);
    fixed++;
  };
  const result = await run(paths, options, { save });
  if (fixed > 0 && !options.quiet) console.error(`Fixed ${counted(fixed, "file")}.`);
  return result;
}

async function lintInput(options: Options): Promise<LintResult> {
  const input = { file: resolve(options.stdinPath ?? "<stdin>"), bytes: await readInput() };
  let output = input.bytes;
  const save = ({ after }: FixedFile) => {
    output = after;
  };
  const result = await run([input.file], options, { input, save: options.fix && save });
  if (options.fix) process.stdout.write(output);
  return result;
}

async function readInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_SOURCE_BYTES)
      throw new InputError("Cannot read standard input: it is larger than the limit of 16 MiB.");
  }
  return Buffer.concat(chunks);
}

/** As with doc8, `--config` may name an INI or TOML file. */
async function run(paths: string[], options: Options, how: WorkspaceLintOptions): Promise<LintResult> {
  const { config, ...others } = options;
  const isForDoc8 = config !== undefined && /\.(?:ini|cfg|toml)$/.test(config);
  const doc8 = isForDoc8 ? await readDoc8Settings(config, process.cwd()) : undefined;
  if (isForDoc8 && !doc8) throw new InputError(`Cannot use ${config}: it is missing, or has no settings for doc8.`);
  const workspace = await openWorkspace(paths, isForDoc8 ? others : options);
  if (!how.input) await tuneV8For(workspace.project.files.length);
  return lintWorkspace(workspace, { ...how, doc8, overrides: overridesOf(options) });
}

function overridesOf(options: Options): Doc8Settings {
  const { maxLineLength, allowLongTitles, ignore = [], ignorePath = [], ignorePathErrors = [] } = options;
  return {
    origin: "--ignore",
    folder: process.cwd(),
    maxLineLength: maxLineLength === undefined ? undefined : parseLength(maxLineLength, "--max-line-length"),
    allowLongTitles,
    ignore: ignore.flatMap(splitList),
    ignorePath,
    ignorePathErrors,
  };
}
