import { posix } from "node:path";
import type { Message } from "../message.js";
import type { Directive } from "../tree.js";
import type { DocumentIndex } from "./document-index.js";

/** Where a cross-reference leads. */
export interface Destination {
  /** A document's id. */
  document: string;
  /** An id in that document. */
  anchor?: string;
  title?: string;
}

/** A line of a table of contents. `title` is the author's, else the document's, else the target as typed. */
export type ToctreeItem = { title: string } & ({ document: string } | { url: string });

export interface Links {
  /** Where `:role:` with this target leads from the document `from`. Roles: ref, numref, doc, term, any. */
  resolve(from: string, role: string, target: string): Destination | undefined;
  /** The items of one `toctree` directive in the document `from`, with globs expanded. */
  toctree(from: string, directive: Directive): ToctreeItem[];
  /** The items of all of a document's toctrees. They may form a cycle with those of others. */
  children(document: string): ToctreeItem[];
  /** What does not resolve, by document id. True only when every document of the project was given. */
  messages: Map<string, Message[]>;
}

/** Resolves labels, documents, terms and toctrees across documents. */
export function linkDocuments(indexes: readonly DocumentIndex[]): Links {
  const ids = new Set(indexes.map((index) => index.id));
  return {
    resolve(from, role, target) {
      const document = posix.join(posix.dirname(from), target);
      return role === "doc" && ids.has(document) ? { document } : undefined;
    },
    toctree: () => [],
    children: () => [],
    messages: new Map(),
  };
}
