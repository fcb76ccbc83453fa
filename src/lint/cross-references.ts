import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import type { Message } from "../parser/message.js";
import { isWithin, pathFrom } from "../parser/paths.js";
import { linkDocuments } from "../parser/resolve/link.js";
import { ancestors } from "../parser/root.js";
import type { Context } from "./lint-page.js";
import { memoize } from "./memoize.js";
import type { SphinxProject } from "./sphinx.js";
import type { Summary } from "./summary.js";

/** Documents that refer to each other, by their paths under `folder`. */
interface Book {
  folder: string;
  sphinx: SphinxProject | undefined;
  members: Map<string, Summary>;
}

const SUFFIXES = [".rst", ".md", ".txt", ".ipynb"];

/**
 * The cross-references and toctree entries that lead nowhere, for each book that is wholly in view.
 * `summaryOf` gives the summary of a document that was named but is not linted, and undefined for any other.
 */
export async function unresolvedLinks(
  linted: Summary[],
  summaryOf: (file: string) => Promise<Summary | undefined>,
  context: Context,
): Promise<Map<Summary, Message[]>> {
  const byFile = new Map(linted.map((summary) => [summary.file, summary]));
  const result = new Map<Summary, Message[]>();
  for (const [folder, own] of byBook(linted, context)) {
    if (own.every(({ index }) => index.references.length + index.toctrees.length === 0)) continue;
    const members = await membersOf(
      context.project.documentsUnder(folder),
      async (file) => byFile.get(file) ?? summaryOf(file),
    );
    if (!members) continue;
    const judged = new Set(own);
    for (const [summary, messages] of unresolvedIn({ folder, sphinx: context.sphinxAt(folder), members })) {
      if (judged.has(summary)) result.set(summary, messages);
    }
  }
  return result;
}

/** A book's folder is that of its conf.py; else the highest with an index; else the root. */
function byBook(summaries: Summary[], { project: { root }, sphinxAt }: Context): Map<string, Summary[]> {
  const hasIndex = memoize((folder) => existsSync(join(folder, "index.rst")));
  const isPart =
    !existsSync(join(root, ".git")) &&
    ancestors(root)
      .slice(1)
      .some((above) => existsSync(join(above, "conf.py")));
  const bookAt = memoize((folder) => {
    const sphinx = sphinxAt(folder);
    if (sphinx || isPart) return sphinx?.folder;
    return ancestors(folder).findLast((above) => isWithin(root, above) && hasIndex(above)) ?? root;
  });
  const books = new Map<string, Summary[]>();
  for (const summary of summaries) {
    const folder = bookAt(dirname(summary.file));
    if (folder && !books.get(folder)?.push(summary)) books.set(folder, [summary]);
  }
  return books;
}

/** Undefined unless each of the files is in view, under its own name or that of a link's target. */
async function membersOf(
  files: string[],
  summaryOf: (file: string) => Promise<Summary | undefined>,
): Promise<Book["members"] | undefined> {
  const members: Book["members"] = new Map();
  for (const file of files) {
    const summary = (await summaryOf(file)) ?? (existsSync(file) ? await summaryOf(realpathSync(file)) : undefined);
    if (!summary) return undefined;
    members.set(file, summary);
  }
  return members;
}

function* unresolvedIn(book: Book): Generator<[Summary, Message[]]> {
  const idOf = (file: string) => pathFrom(book.folder, file.slice(0, file.length - extname(file).length));
  const links = linkDocuments(Array.from(book.members, ([file, { index }]) => ({ ...index, id: idOf(file) })));
  const titles = new Set([...book.members.values()].flatMap((summary) => summary.titles));
  for (const [file, summary] of book.members) {
    const messages = links.messages.get(idOf(file));
    if (!messages) continue;
    const { references, toctrees } = summary.index;
    const entries = toctrees.flatMap((toctree) => toctree.entries.map((entry) => ({ ...entry, role: "doc" })));
    const uses = new Map([...references, ...entries].map((use) => [use.position, use]));
    const judge = (message: Message) => {
      const use = uses.get(message.position);
      if (!use) return message;
      if (use.role === "doc") return judgeDocument(message, use.target, file, book);
      return titles.has(use.target.toLowerCase().replace(/^[\w/.-]+:/, "")) || titles.has(use.target.toLowerCase())
        ? undefined
        : judgeLabel(message, book);
    };
    yield [summary, messages.flatMap((message) => judge(message) ?? [])];
  }
}

/** With intersphinx or autodoc, a label may be defined out of sight. One that is nearly a known one is still a slip. */
function judgeLabel(message: Message, { sphinx }: Book): Message {
  if (!sphinx?.isExtended || /did you mean/i.test(`${message.message} ${message.suggestion}`)) return message;
  return { ...message, severity: "info", suggestion: "Check it, unless a Sphinx extension supplies it." };
}

/** The document may be there and ignored, be in another project (`name:path`), or be written during the build. */
function judgeDocument(message: Message, target: string, from: string, { folder, sphinx }: Book): Message | undefined {
  const tops = sphinx ? [folder] : ancestors(dirname(from)).filter((above) => isWithin(folder, above));
  const stems = (target.startsWith("/") ? tops : [dirname(from)]).map((base) => join(base, target));
  if (stems.some((stem) => SUFFIXES.some((suffix) => existsSync(stem + suffix)))) return undefined;
  if (sphinx?.isExtended && target.includes(":")) return undefined;
  const isFolderThere = stems.some((stem) => isFolder(dirname(stem)));
  const mayBeElsewhere = sphinx ? sphinx.makesDocuments : !isFolderThere;
  return mayBeElsewhere ? { ...message, severity: "info" } : message;
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
