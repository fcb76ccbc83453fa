import { dirname } from "node:path";
import { InputError } from "../parser/input-error.js";
import type { Message } from "../parser/message.js";
import { booksInView } from "./books.js";
import { unresolvedIn } from "./cross-references.js";
import type { Context } from "./lint-page.js";
import { memoize } from "./memoize.js";
import { uncoveredIn } from "./rules/uncovered-requirement.js";
import { type Summary, summarize } from "./summary.js";

type SummaryOf = (file: string) => Promise<Summary | undefined>;

/** What the rules that need more than one document find. Each message has its `file`. */
export async function messagesAcross(linted: Summary[], context: Context, keep: boolean): Promise<Message[]> {
  const byFile = new Map(linted.map((summary) => [summary.file, summary]));
  const summaryOf: SummaryOf = memoize(async (file) => byFile.get(file) ?? glance(file, context, keep));
  const found = [await uncovered(linted, summaryOf, context)];
  for await (const book of booksInView(linted, summaryOf, context)) found.push(unresolvedIn(book));
  return found.flat();
}

/** A case anywhere under the root may cover a requirement, so the other documents are read before one is reported. */
async function uncovered(linted: Summary[], summaryOf: SummaryOf, { project }: Context): Promise<Message[]> {
  if (!linted.some((summary) => summary.hasCases)) return [];
  const covered = new Set(linted.flatMap((summary) => summary.covered));
  if (linted.every((summary) => uncoveredIn(summary, covered).length === 0)) return [];
  for (const file of project.documentsUnder(project.root)) {
    for (const id of (await summaryOf(file))?.covered ?? []) covered.add(id);
  }
  return linted.flatMap((summary) => uncoveredIn(summary, covered));
}

/** The summary of a document that is not linted, unless it cannot be read. */
async function glance(file: string, { project, sphinxAt }: Context, keep: boolean): Promise<Summary | undefined> {
  try {
    return summarize(await project.read(file), sphinxAt(dirname(file)));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  } finally {
    if (!keep) project.forget(file);
  }
}
