// Checks of where things stand in a document.
import { quote } from "../names.js";
import { type Block, type Field, type Root, type Section, textOf } from "../tree.js";
import type { Resolution } from "./resolution.js";

const PREAMBLE = new Set(["title", "comment", "target", "substitution_definition", "system_message"]);

/** The section that holds all the rest, whose title docutils makes the document's (or, below that, its subtitle). */
function soleSection(parent: Root | Section): Section | undefined {
  const first = parent.children.find((child) => !PREAMBLE.has(child.type));
  return first?.type === "section" && first === parent.children.at(-1) ? first : undefined;
}

export function checkTransitions(tree: Root, resolution: Resolution): void {
  const report = (node: Block, problem: string, certain = true) =>
    resolution.report(
      node,
      {
        rule: "misplaced-transition",
        message: `This transition ${problem}.`,
        suggestion: "Remove it. If it is meant to underline a title, remove the blank line above it.",
      },
      certain,
    );
  const title = soleSection(tree);
  const subtitle = title && soleSection(title);
  // What precedes the title moves below it in docutils, though not in Sphinx.
  const hasPreamble = (parent: Root | Section) =>
    (parent === title || parent === subtitle) &&
    (tree.children.length > 1 || (parent === subtitle && title?.children.length !== 2));

  const check = (parent: Root | Section, endsDocument: boolean) => {
    const { children } = parent;
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      const isLast = endsDocument && index === children.length - 1;
      if (child?.type === "section") check(child, isLast);
      if (child?.type !== "transition") continue;
      const before = children[index - 1]?.type;
      if (before === undefined) report(child, "begins the document");
      else if (before === "title") report(child, "begins a section", !hasPreamble(parent));
      else if (before === "transition") report(child, "follows another");
      if (isLast) report(child, "ends the document");
    }
  };
  check(tree, true);
}

const ONE_PARAGRAPH = new Set([
  "author",
  "organization",
  "address",
  "contact",
  "version",
  "revision",
  "status",
  "date",
  "copyright",
]);
const TOPICS = new Set(["abstract", "dedication"]);

/** A field list that opens a document describes it, and docutils gives some of its names a fixed form. */
export function checkBibliography(tree: Root, resolution: Resolution): void {
  const title = soleSection(tree);
  const holder = (title && soleSection(title)) ?? title ?? tree;
  const list = holder.children.find((child) => !PREAMBLE.has(child.type));
  if (list?.type !== "field_list") return;
  const seen = new Set<string>();
  for (const field of list.children) {
    const name = field.children[0] ? textOf(field.children[0]).toLowerCase() : "";
    const problem = TOPICS.has(name) && seen.has(name) ? "appears twice" : problemOf(field, name);
    seen.add(name);
    if (!problem) continue;
    const message = `The field ${quote(name)} describes the document, and ${problem}.`;
    // Sphinx reads such fields only above the title.
    resolution.report(
      field,
      { rule: "bibliographic-field", message, suggestion: "Give it one paragraph, or another name." },
      holder === tree,
    );
  }
}

function problemOf(field: Field, name: string): string | undefined {
  const body = field.children[1];
  if (body?.type !== "field_body" || !(ONE_PARAGRAPH.has(name) || TOPICS.has(name) || name === "authors"))
    return undefined;
  const [first, second] = body.children;
  if (!first) return "is empty";
  if (TOPICS.has(name)) return undefined;
  if (name === "authors") {
    const isList = first.type === "bullet_list" && !second;
    const names = isList
      ? first.children.map((item) => item.children)
      : body.children.filter((child) => child.type !== "comment").map((child) => [child]);
    return names.every((blocks) => blocks.length === 1 && blocks[0]?.type === "paragraph")
      ? undefined
      : "must hold paragraphs, or one list of them";
  }
  // "A. Name" reads as a list, and is taken as a name.
  const isInitial = first.type === "enumerated_list" && first.position.start.line === first.position.end.line;
  return !second && (first.type === "paragraph" || isInitial) ? undefined : "must hold one paragraph";
}
