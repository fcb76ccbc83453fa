import {
  type CitationReference,
  childrenOf,
  type Directive,
  type Footnote,
  type FootnoteReference,
  type InterpretedText,
  type Node,
  type Reference,
  type Root,
  type Target,
} from "../tree.js";
import type { Resolution } from "./resolution.js";

/** The nodes that refer or can be referred to, each kind in document order. */
export interface Survey {
  /** All that have names, and the labels without one (anonymous internal targets). */
  named: Node[];
  targets: Target[];
  /** For a label: the node that follows it. Absent if it labels only its own place. */
  labelled: Map<Node, Node>;
  references: Reference[];
  footnotes: Footnote[];
  noteReferences: (FootnoteReference | CitationReference)[];
  crossReferences: InterpretedText[];
  directives: Directive[];
  /** Text that was not read as RST, in which targets may hide. */
  unread: string[];
}

const TAKES_NO_LABEL = new Set(["comment", "substitution_definition", "footnote", "citation"]);

/** They show nothing, so a label or a class passes on to what follows. */
export const UNSEEN_DIRECTIVES = new Set([
  "index",
  "highlight",
  "role",
  "default-role",
  "meta",
  "tabularcolumns",
  "currentmodule",
  "raw",
]);

export function surveyOf(tree: Root, { uncertain }: Resolution): Survey {
  const survey: Survey = {
    named: [],
    targets: [],
    labelled: new Map(),
    references: [],
    footnotes: [],
    noteReferences: [],
    crossReferences: [],
    directives: [],
    unread: [],
  };
  let label: Target | undefined;

  const visit = (node: Node, hidden: boolean): void => {
    if (label && node.type !== "system_message" && !(node.type === "directive" && UNSEEN_DIRECTIVES.has(node.name))) {
      if (!TAKES_NO_LABEL.has(node.type)) survey.labelled.set(label, node);
      label = undefined;
    }
    const isHidden = hidden || (uncertain.size > 0 && uncertain.has(node));
    if (isHidden) uncertain.add(node);
    const isLabel = node.type === "target" && !node.refuri && !node.refname && node.children.length === 0;
    if (node.names || isLabel) survey.named.push(node);
    if (isLabel) label = node;
    note(node, survey);
    for (const child of childrenOf(node))
      if (child.type !== "text") visit(child, isHidden || node.type === "directive");
  };
  for (const child of tree.children) visit(child, false);
  return survey;
}

function note(node: Node, survey: Survey): void {
  switch (node.type) {
    case "target":
      survey.targets.push(node);
      break;
    case "reference":
      if (node.refname !== undefined || node.anonymous) survey.references.push(node);
      break;
    case "footnote":
      survey.footnotes.push(node);
      break;
    case "footnote_reference":
    case "citation_reference":
      survey.noteReferences.push(node);
      break;
    case "interpreted_text":
      if (node.target !== undefined) survey.crossReferences.push(node);
      break;
    case "directive":
      survey.directives.push(node);
      if (node.children.length === 0) survey.unread.push(...node.arguments, node.value);
      break;
    case "system_message":
      survey.unread.push(node.value);
      break;
  }
}
