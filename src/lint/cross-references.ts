import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { documentId } from "../parser/document.js";
import type { Message } from "../parser/message.js";
import { normalizeName } from "../parser/names.js";
import { isWithin } from "../parser/paths.js";
import { linkDocuments } from "../parser/resolve/link.js";
import { ancestors } from "../parser/root.js";
import type { Book } from "./books.js";
import type { SphinxProject } from "./sphinx.js";
import type { Summary } from "./summary.js";

/** A message about a link, and what the link asks for. */
interface Miss {
  summary: Summary;
  message: Message;
  /** For a link to a document: where it may be, less the extension. */
  stems?: string[];
}

const SUFFIXES = [".rst", ".md", ".txt", ".ipynb"];
/** Without a conf.py to say where a project ends, this many absent documents or folders show that it goes on. */
const SIGNS_OF_MORE = { documents: 5, folders: 2 };

type Linking = (file: string) => Message[] | undefined;
/** The books that have no conf.py share their members, which are linked once. */
const linkings = new WeakMap<Book["members"], Linking>();

/** The cross-references and toctree entries of a book's own documents that lead nowhere. Each has its `file`. */
export function unresolvedIn(book: Book): Message[] {
  const misses = missesIn(book);
  const isPart = !book.sphinx && seemsPartial(misses);
  return misses.map(({ summary, message, stems }) => {
    const excuse = isPart ? "the rest of the project is elsewhere" : excuseFrom(book.sphinx, message, stems);
    const placed = { file: summary.file, ...message };
    return excuse ? { ...placed, severity: "info", suggestion: `Check it, unless ${excuse}.` } : placed;
  });
}

function missesIn({ base, members, own }: Book): Miss[] {
  const moreLabels = new Set([...members.values()].flatMap((summary) => summary.moreLabels));
  const linked = linkings.get(members) ?? link(base, members);
  linkings.set(members, linked);
  return [...members].flatMap(([file, summary]) => {
    const messages = own.has(summary) && linked(file);
    if (!messages) return [];
    const { references, toctrees } = summary.index;
    const entries = toctrees.flatMap((toctree) => toctree.entries.map((entry) => ({ ...entry, role: "doc" })));
    const uses = new Map([...references, ...entries].map((use) => [use.position, use]));
    return messages.flatMap((message): Miss[] => {
      const { role = "", target = "" } = uses.get(message.position) ?? {};
      // autosectionlabel may put the document's name before a title.
      const isLabel = [target, target.replace(/^[^:]*:/, "")].some((name) => moreLabels.has(normalizeName(name)));
      if (!role.endsWith("doc")) return isLabel ? [] : [{ summary, message }];
      const tops = target.startsWith("/") ? ancestors(dirname(file)) : [dirname(file)];
      const stems = tops.filter((top) => isWithin(base, top)).map((top) => join(top, target));
      // It may be there, and be ignored or in another format.
      const isThere = stems.some((stem) => SUFFIXES.some((suffix) => existsSync(stem + suffix)));
      return isThere ? [] : [{ summary, message, stems }];
    });
  });
}

function link(base: string, members: Book["members"]): Linking {
  const links = linkDocuments(Array.from(members, ([file, { index }]) => ({ ...index, id: documentId(file, base) })));
  return (file) => links.messages.get(documentId(file, base));
}

function seemsPartial(misses: Miss[]): boolean {
  const documents = misses.flatMap(({ stems }) => (stems ? [stems] : []));
  const homeless = documents.filter((stems) => !stems.some((stem) => existsSync(dirname(stem))));
  const distinct = (all: string[][]) => new Set(all.map((stems) => stems.at(-1))).size;
  return distinct(documents) >= SIGNS_OF_MORE.documents || distinct(homeless) >= SIGNS_OF_MORE.folders;
}

/** A label that is nearly a known one is a slip, whatever extensions there are. */
function excuseFrom(sphinx: SphinxProject | undefined, message: Message, stems: Miss["stems"]): string | undefined {
  if (stems) return sphinx?.makesDocuments ? "a Sphinx extension writes that document" : undefined;
  const isUnknown = message.message.startsWith("There is no") && !message.suggestion?.startsWith("Did you mean");
  return sphinx?.isExtended && isUnknown ? "a Sphinx extension such as intersphinx supplies it" : undefined;
}
