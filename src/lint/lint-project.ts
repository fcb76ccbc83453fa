import { dirname } from "node:path";
import { InputError } from "../parser/input-error.js";
import type { Message } from "../parser/message.js";
import { isWithin, pathFrom } from "../parser/paths.js";
import type { Project } from "../parser/project.js";
import { encodeSource } from "../parser/source.js";
import { isFolder, unresolvedLinks } from "./cross-references.js";
import { type Finding, inOrder } from "./finding.js";
import { fixPage } from "./fix.js";
import type { Regrading } from "./grading.js";
import { Lines } from "./lines.js";
import { type Context, findingOf, lintPage } from "./lint-page.js";
import type { Policy } from "./policy.js";
import { readTextOrNothing } from "./read-text.js";
import { uncoveredIn } from "./rules/uncovered-requirement.js";
import { sphinxProjects } from "./sphinx.js";
import { type Summary, summarize } from "./summary.js";
import { Templates } from "./template/governance.js";

export interface LintOptions {
  /** Leave the documents in the project's cache, for later stages. Otherwise each is dropped when it is done. */
  keep?: boolean | undefined;
  /** Turns fixing on, and gets each file that changed. It may throw an InputError. */
  save?: ((fixed: FixedFile) => void) | undefined;
  /** One document, in place of the project's files. */
  input?: { file: string; bytes: Uint8Array } | undefined;
  onProgress?: (() => void) | undefined;
}

export interface FixedFile {
  file: string;
  path: string;
  before: Uint8Array;
  after: Uint8Array;
}

export interface LintResult {
  findings: Finding[];
  /** The number of files that were linted. */
  files: number;
  /** One for each file that could not be read or fixed. */
  failures: InputError[];
}

/** All that is kept of a linted document. */
interface Linted {
  summary: Summary;
  findings: Finding[];
  regradings: Regrading[];
  elsewhere: Message[];
}

/** An included file is judged on these as a part of what includes it, and not alone. */
const NEED_CONTEXT =
  /^(?:unknown-(?:target|substitution|role)|(?:anonymous|footnote)-mismatch|misplaced-transition|template-.*)$/;

/** Lints a project's documents one at a time, then runs the rules that look across them. */
export async function lintProject(project: Project, policy: Policy, options: LintOptions = {}): Promise<LintResult> {
  const context = { project, policy, templates: new Templates(project), sphinxAt: sphinxProjects(project.root) };
  const linted = new Map<string, Linted>();
  const failures = new Map<string, InputError>();
  for (const file of options.input ? [options.input.file] : filesToLint(project, policy)) {
    try {
      linted.set(file, await lintFile(file, context, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.set(error.message, error);
    }
    if (!options.keep) project.forget(file);
    options.onProgress?.();
  }
  const documents = [...linted.values()];
  const included = new Set(
    documents.flatMap(({ summary }) => summary.dependencies.filter((file) => file !== summary.file)),
  );
  const own = documents.flatMap(({ summary, findings }) =>
    included.has(summary.file) ? findings.filter((finding) => !NEED_CONTEXT.test(finding.rule)) : findings,
  );
  // Files that are named one by one, as by a pre-commit hook, are never taken for the whole project.
  const across = !options.input && project.inputs.some(isFolder) ? await acrossDocuments(linted, context) : [];
  const late = placeFindings([...documents.flatMap(({ elsewhere }) => elsewhere), ...across], linted, context);
  return { findings: inOrder([...own, ...late]), files: linted.size, failures: [...failures.values()] };
}

/** Ignore rules never drop what is named outright. */
function filesToLint({ files, inputs }: Project, policy: Policy): string[] {
  const insisted = inputs.filter((input) => policy.ignores(input));
  return files.filter((file) => !policy.ignores(file) || insisted.some((input) => isWithin(input, file)));
}

async function lintFile(file: string, context: Context, { input, save }: LintOptions): Promise<Linted> {
  let result = await lintPage(await context.project.read(file, input?.bytes), context);
  if (save && result.fixes.length > 0) {
    const { path, source } = result.spec.document;
    result = await fixPage(result, context);
    const { text } = result.spec.document.source;
    if (text !== source.text)
      save({ file, path, before: encodeSource(source.text, source), after: encodeSource(text, source) });
  }
  const { spec, findings, regradings, elsewhere } = result;
  const summary = summarize(spec, context.sphinxAt(dirname(file))?.labelsTitles ?? false);
  // A slice of a string keeps the whole string alive. A clone's strings are copies.
  return structuredClone({ summary, findings, regradings, elsewhere });
}

/** Each message has its `file`. */
async function acrossDocuments(linted: Map<string, Linted>, context: Context): Promise<Message[]> {
  const summaries = Array.from(linted.values(), ({ summary }) => summary);
  const named = new Set(context.project.files);
  const summaryOf = async (file: string) => (named.has(file) ? glance(file, context) : undefined);
  const found = [...(await unresolvedLinks(summaries, summaryOf, context)), ...(await uncovered(summaries, context))];
  return found.flatMap(([{ file }, messages]) => messages.map((message) => ({ file, ...message })));
}

/** A case anywhere under the root may cover a requirement, so the other documents are read before one is reported. */
async function uncovered(summaries: Summary[], context: Context): Promise<[Summary, Message[]][]> {
  if (!summaries.some((summary) => summary.hasCases)) return [];
  const covered = new Set(summaries.flatMap((summary) => summary.covered));
  if (summaries.every((summary) => uncoveredIn(summary, covered).length === 0)) return [];
  const seen = new Set(summaries.map((summary) => summary.file));
  for (const file of context.project.documentsUnder(context.project.root)) {
    if (!seen.has(file)) for (const id of (await glance(file, context))?.covered ?? []) covered.add(id);
  }
  return summaries.map((summary) => [summary, uncoveredIn(summary, covered)]);
}

/** The summary of a document that is not linted, unless it cannot be read. */
async function glance(file: string, { project, sphinxAt }: Context): Promise<Summary | undefined> {
  try {
    return structuredClone(summarize(await project.read(file), sphinxAt(dirname(file))?.labelsTitles ?? false));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  } finally {
    project.forget(file);
  }
}

/** Grades and quotes messages whose file is no longer at hand, by that file's own settings and comments. */
function placeFindings(messages: Message[], linted: Map<string, Linted>, { project, policy }: Context): Finding[] {
  const byFile = new Map<string, Message[]>();
  for (const message of messages) {
    if (message.file && !byFile.get(message.file)?.push(message)) byFile.set(message.file, [message]);
  }
  return [...byFile].flatMap(([file, own]) => {
    if (!linted.has(file) && policy.ignores(file)) return [];
    const subject = {
      path: pathFrom(project.cwd, file),
      lines: new Lines(readTextOrNothing(file)),
      grades: policy.of(file).grades,
      regradings: linted.get(file)?.regradings ?? [],
    };
    return structuredClone(own.flatMap((message) => findingOf(message, subject) ?? []));
  });
}
