import { statSync } from "node:fs";
import { dirname } from "node:path";
import { groupBy } from "../parser/group-by.js";
import { InputError } from "../parser/input-error.js";
import type { Message } from "../parser/message.js";
import { isWithin, pathFrom } from "../parser/paths.js";
import type { Project, Spec } from "../parser/project.js";
import { encodeSource } from "../parser/source.js";
import { messagesAcross } from "./across-documents.js";
import { detach } from "./detach.js";
import { type Finding, inOrder } from "./finding.js";
import { fixPage } from "./fix.js";
import type { Regrading } from "./grading.js";
import { Lines } from "./lines.js";
import { type Context, findingOf, governanceOf, lintPage } from "./lint-page.js";
import type { Policy } from "./policy.js";
import { readTextOrNothing } from "./read-text.js";
import { sphinxProjects } from "./sphinx.js";
import { type Summary, summarize } from "./summary.js";
import { Templates } from "./template/governance.js";
import type { Template } from "./template/template.js";

export interface LintOptions {
  /** Leave the documents in the project's cache, for later stages. Otherwise each is dropped when it is done. */
  keep?: boolean | undefined;
  /** Turns fixing on, and gets each file that changed. It may throw an InputError. */
  save?: ((fixed: FixedFile) => void) | undefined;
  /** One document, in place of the project's files. */
  input?: { file: string; bytes: Uint8Array } | undefined;
  /** With `keep`, spares a later run with the same settings the documents that have not changed. */
  memory?: LintMemory | undefined;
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
  template: Template | undefined;
}

export type LintMemory = WeakMap<Spec, Linted>;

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
  const hasFolder = !options.input && project.inputs.some((input) => statSync(input).isDirectory());
  const summaries = documents.map(({ summary }) => summary);
  const across = hasFolder ? await messagesAcross(summaries, context, options.keep ?? false) : [];
  const late = placeFindings([...documents.flatMap(({ elsewhere }) => elsewhere), ...across], linted, context);
  return { findings: inOrder([...own, ...late]), files: linted.size, failures: [...failures.values()] };
}

/** Ignore rules never drop what is named outright. */
function filesToLint({ files, inputs }: Project, policy: Policy): string[] {
  const insisted = inputs.filter((input) => policy.ignores(input));
  return files.filter((file) => !policy.ignores(file) || insisted.some((input) => isWithin(input, file)));
}

async function lintFile(file: string, context: Context, { input, save, memory }: LintOptions): Promise<Linted> {
  const spec = await context.project.read(file, input?.bytes);
  const earlier = memory?.get(spec);
  if (earlier && earlier.template === (await governanceOf(spec, context))?.template) return earlier;
  let result = await lintPage(spec, context);
  if (save && result.fixes.length > 0) {
    const { path, source } = spec.document;
    result = await fixPage(result, context);
    const { text } = result.spec.document.source;
    if (text !== source.text) {
      save({ file, path, before: encodeSource(source.text, source), after: encodeSource(text, source) });
    }
  }
  const { findings, regradings, elsewhere, template } = result;
  const summary = summarize(result.spec, context.sphinxAt(dirname(file)));
  const linted = { summary, findings: detach(findings), regradings, elsewhere: detach(elsewhere), template };
  // An image may be added while the document stays the same.
  if (!findings.some(({ rule }) => rule === "missing-file")) memory?.set(spec, linted);
  return linted;
}

/** Grades and quotes messages whose file is no longer at hand, by that file's own settings and comments. */
function placeFindings(messages: Message[], linted: Map<string, Linted>, { project, policy }: Context): Finding[] {
  return [...groupBy(messages, (message) => message.file)].flatMap(([file, own]) => {
    if (!file || (!linted.has(file) && policy.ignores(file))) return [];
    const subject = {
      path: pathFrom(project.cwd, file),
      lines: new Lines(readTextOrNothing(file)),
      grades: policy.of(file).grades,
      regradings: linted.get(file)?.regradings ?? [],
    };
    return detach(own.flatMap((message) => findingOf(message, subject) ?? []));
  });
}
