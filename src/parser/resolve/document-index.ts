import type { Position } from "unist";
import { normalizeName, squeeze } from "../names.js";
import { childrenOf, type Directive, type Node, type Root, type ToctreeEntry, textOf } from "../tree.js";
import type { Anchors } from "./anchors.js";
import type { Survey } from "./survey.js";
import type { Targets } from "./targets.js";

/** A place that other documents can refer to. */
export interface Anchor {
  /** In lower case, with single spaces. */
  name: string;
  /** Absent for a label in the text of an unknown directive. */
  id?: string;
  /** The title or caption of what is labelled. */
  title?: string;
}

/** A use of `:ref:`, `:doc:`, `:term:` or their kin. */
export interface CrossReference {
  role: string;
  target: string;
  position: Position;
  file?: string;
}

export interface Toctree {
  entries: ToctreeEntry[];
  glob: boolean;
  reversed: boolean;
  file?: string;
}

/** What linking needs of a document: small plain data that outlives its tree. */
export interface DocumentIndex {
  id: string;
  title?: string;
  labels: Anchor[];
  terms: Anchor[];
  toctrees: Toctree[];
  references: CrossReference[];
}

const LABEL_IN_TEXT = /^ *\.\. _([^`:\n]+):$/gm;
const LINKED_ROLES = /^(?:std:)?(?:ref|numref|doc|term)$/;

/** Also gives the terms of glossaries their ids. */
export function indexOf(id: string, tree: Root, survey: Survey, targets: Targets, anchors: Anchors): DocumentIndex {
  const index: DocumentIndex = { id, labels: [], terms: [], toctrees: [], references: [] };
  const title = titleOf(tree.children.find((child) => child.type === "section"));
  const stated = survey.directives.find((directive) => directive.name === "title")?.arguments[0];
  if (title ?? stated) index.title = title ?? squeeze(stated ?? "");

  for (const node of survey.named) {
    const end = node.type === "section" || node.type === "footnote" ? undefined : targets.endOf(node);
    if (!end || !("element" in end) || (node.type === "target" && node.embedded)) continue;
    const caption = titleOf(end.element);
    for (const name of node.names ?? []) index.labels.push({ name, id: end.refid, ...(caption && { title: caption }) });
  }
  for (const directive of survey.directives) {
    if (directive.entries) index.toctrees.push(toctreeOf(directive));
    for (const [, name = ""] of directive.unknown ? directive.value.matchAll(LABEL_IN_TEXT) : []) {
      index.labels.push({ name: normalizeName(name) });
    }
    if (directive.name !== "glossary") continue;
    for (const term of directive.children.flatMap(childrenOf).flatMap(childrenOf)) {
      if (term.type !== "term") continue;
      const words = squeeze(textOf(term));
      index.terms.push({ name: normalizeName(words), id: anchors.add(term, `term-${words}`), title: words });
    }
  }
  for (const { name, target = "", position, file } of survey.crossReferences) {
    if (LINKED_ROLES.test(name)) index.references.push({ role: name, target, position, ...(file && { file }) });
  }
  // A slice of a string keeps the whole string alive. The copy lets go of the document's text.
  return JSON.parse(JSON.stringify(index));
}

export function toctreeOf({ entries = [], options, file }: Directive): Toctree {
  return { entries, glob: "glob" in options, reversed: "reversed" in options, ...(file && { file }) };
}

function titleOf(node: Node | undefined): string | undefined {
  if (!node) return undefined;
  if (node.type === "literal_block") return node.caption;
  if (node.type === "directive") return node.options.caption;
  const isList = node.type === "definition_list" || node.type === "field_list";
  const first = childrenOf(node)[0];
  const heading = isList && first ? childrenOf(first)[0] : node.type === "figure" ? node.children[1] : first;
  const words =
    node.type === "rubric"
      ? node
      : heading && /^(?:title|caption|term|field_name)$/.test(heading.type)
        ? heading
        : undefined;
  return words && squeeze(textOf(words));
}
