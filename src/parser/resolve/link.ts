import { posix } from "node:path";
import type { Message } from "../message.js";
import { nearestName, normalizeName, quote, squeeze } from "../names.js";
import { messageAt } from "../rules.js";
import type { Directive, ToctreeEntry } from "../tree.js";
import { type Anchor, type CrossReference, type DocumentIndex, type Toctree, toctreeOf } from "./document-index.js";
import { globPattern } from "./glob.js";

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

/** The pages that Sphinx makes itself. */
const GENERATED = new Set(["genindex", "modindex", "py-modindex", "search"]);
const URL_FORM = /^[a-z][a-z0-9+.-]*:\/\//i;

/** Resolves labels, documents, terms and toctrees across documents. */
export function linkDocuments(indexes: readonly DocumentIndex[]): Links {
  const project = new Linker(indexes);
  let messages: Map<string, Message[]> | undefined;
  return {
    resolve: (from, role, target) => project.candidates(from, role, target)[0],
    toctree: (from, directive) => project.items(from, toctreeOf(directive)),
    children: (id) => project.documents.get(id)?.toctrees.flatMap((toctree) => project.items(id, toctree)) ?? [],
    get messages() {
      messages ??= new Map(
        indexes.map((index) => [index.id, project.check(index)] as const).filter(([, found]) => found.length > 0),
      );
      return messages;
    },
  };
}

class Linker {
  readonly documents: Map<string, DocumentIndex>;
  private readonly ids: string[];
  private readonly labels = new Map<string, Destination[]>();
  private readonly terms = new Map<string, Destination[]>();

  constructor(indexes: readonly DocumentIndex[]) {
    this.documents = new Map(indexes.map((index) => [index.id, index]));
    this.ids = [...this.documents.keys()].sort();
    for (const { id, labels, terms } of indexes) {
      for (const label of labels) register(this.labels, id, label);
      for (const term of terms) register(this.terms, id, term);
    }
  }

  /** A root may hold several Sphinx projects, so only the places nearest to `from` count. */
  candidates(from: string, role: string, target: string): Destination[] {
    const kind = role.replace(/^std:/, "");
    if (kind === "any") return ["ref", "doc", "term"].flatMap((each) => this.candidates(from, each, target));
    if (kind === "doc") {
      const index = this.findDocument(from, squeeze(target));
      return index ? [{ document: index.id, ...(index.title && { title: index.title }) }] : [];
    }
    const table = kind === "term" ? this.terms : kind === "ref" || kind === "numref" ? this.labels : undefined;
    const places = table?.get(normalizeName(target)) ?? [];
    if (places.length < 2) return places;
    const nearness = places.map(({ document }) => sharedFolders(from, document));
    const nearest = nearness.reduce((most, shared) => Math.max(most, shared));
    return places.filter((_, index) => nearness[index] === nearest);
  }

  items(from: string, toctree: Toctree, onMissing?: (entry: ToctreeEntry) => void): ToctreeItem[] {
    const items: ToctreeItem[] = [];
    const listed = new Set([from]);
    for (const entry of toctree.entries) {
      const { target, title } = entry;
      if (URL_FORM.test(target)) {
        items.push({ title: title ?? target, url: target });
        continue;
      }
      const isGlob = toctree.glob && title === undefined && /[*?[]/.test(target);
      const one = isGlob
        ? undefined
        : target === "self"
          ? from
          : this.findDocument(from, target.replace(/\.(?:rst|md|txt)$/i, ""))?.id;
      const matches = isGlob ? this.matching(from, target) : one === undefined ? [] : [one];
      if (matches.length === 0 && !GENERATED.has(target)) onMissing?.(entry);
      for (const document of matches) {
        if (isGlob && listed.has(document)) continue;
        listed.add(document);
        items.push({
          title: title ?? this.documents.get(document)?.title ?? (isGlob ? posix.basename(document) : target),
          document,
        });
      }
    }
    return toctree.reversed ? items.reverse() : items;
  }

  check({ id, references, toctrees }: DocumentIndex): Message[] {
    const messages = references.flatMap((reference) => this.checkReference(id, reference));
    for (const toctree of toctrees) {
      this.items(id, toctree, ({ target, position }) => {
        const needsGlob = !toctree.glob && target.includes("*");
        const suggestion = needsGlob ? 'Add the option ":glob:" to the toctree.' : this.suggestDocument(id, target);
        const message = `No document matches the toctree entry ${quote(target)}.`;
        messages.push(messageAt({ position, file: toctree.file }, { rule: "unresolved-toctree", message, suggestion }));
      });
    }
    return messages;
  }

  private checkReference(from: string, reference: CrossReference): Message[] {
    const { role, target } = reference;
    const [first, ...others] = this.candidates(from, role, target);
    const rival = others.find((other) => other.document !== first?.document);
    const noun = role.endsWith("doc") ? "document" : role.endsWith("term") ? "glossary term" : "label";
    const report = (message: string, suggestion: string) => [
      messageAt(reference, { rule: "unresolved-reference", message, suggestion }),
    ];
    if (first && rival)
      return report(`The ${noun} ${quote(target)} is in both ${first.document} and ${rival.document}.`, "Rename one.");
    // "!" asks for no link, and "project:name" is in another project's inventory.
    if (first || GENERATED.has(target) || /^!|^[\w.-]+:/.test(target)) return [];
    const meant = nearestName(normalizeName(target), (noun === "label" ? this.labels : this.terms).keys());
    const remedy = noun === "label" ? 'Put ".. _name:" above the section that is meant.' : "Add it to a glossary.";
    const suggestion =
      noun === "document" ? this.suggestDocument(from, target) : meant ? `Did you mean ${quote(meant)}?` : remedy;
    return report(`There is no ${noun} ${quote(target)} in the project.`, suggestion);
  }

  private suggestDocument(from: string, target: string): string {
    const name = `/${posix.basename(target).replace(/\.(?:rst|md)$/i, "")}`;
    const namesake = this.ids.find((id) => id !== from && `/${id}`.endsWith(name));
    if (namesake) return `Did you mean ${quote(posix.relative(posix.dirname(`/${from}`), `/${namesake}`))}?`;
    return "Give the path from this document's folder, without the extension.";
  }

  private findDocument(from: string, target: string): DocumentIndex | undefined {
    const id = pathsFor(from, target).find((path) => this.documents.has(path));
    return id === undefined ? undefined : this.documents.get(id);
  }

  private matching(from: string, glob: string): string[] {
    for (const path of pathsFor(from, glob)) {
      const fits = globPattern(path);
      const found = this.ids.filter((id) => id !== from && fits(id));
      if (found.length > 0) return found;
    }
    return [];
  }
}

function register(table: Map<string, Destination[]>, document: string, { name, id, title }: Anchor): void {
  const places = table.get(name) ?? [];
  places.push({ document, ...(id && { anchor: id }), ...(title && { title }) });
  table.set(name, places);
}

/** A path that starts with "/" leads from Sphinx's source folder, which is the root or a folder on the way down. */
function pathsFor(from: string, target: string): string[] {
  if (!target.startsWith("/")) return [posix.join(posix.dirname(from), target)];
  const folders = from.split("/");
  return folders.map((_, depth) => posix.join(...folders.slice(0, depth), target.slice(1)));
}

/** How many leading parts two ids share. A document is nearest to itself. */
function sharedFolders(one: string, other: string): number {
  const parts = other.split("/");
  const differs = one.split("/").findIndex((part, index) => part !== parts[index]);
  return differs < 0 ? parts.length : differs;
}
