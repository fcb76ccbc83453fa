import type { Point } from "unist";
import type { Node } from "./nodes.js";

export type * from "./nodes.js";

const NO_CHILDREN: readonly Node[] = [];

export function childrenOf(node: Node): readonly Node[] {
  // Nodes have many shapes, and V8 caches a read of those far better than it does `in`.
  return (node as { children?: Node[] }).children ?? NO_CHILDREN;
}

/** Return `false` to leave out the node's children. */
export type Visitor = (node: Node, parent: Node | undefined, index: number) => unknown;

/** Visits a node and all below it, in document order. */
export function walk(tree: Node, visit: Visitor): void {
  if (visit(tree, undefined, 0) !== false) walkChildren(tree, visit);
}

function walkChildren(parent: Node, visit: Visitor): void {
  const children = childrenOf(parent);
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (child && visit(child, parent, index) !== false && child.type !== "text") walkChildren(child, visit);
  }
}

const RUNS_ON = new Set<string>(
  `paragraph title subtitle rubric term classifier field_name line attribution caption label emphasis strong literal
  subscript superscript title_reference inline problematic reference target footnote_reference citation_reference
  substitution_reference option_string option_argument`.split(/\s+/),
);

/** The text that a reader sees, without markup. Line ends stay, and a blank line parts two blocks. */
export function textOf(node: Node): string {
  switch (node.type) {
    case "text":
    case "math":
    case "math_block":
    case "literal_block":
    case "doctest_block":
    case "system_message":
      return node.value;
    case "interpreted_text":
      return node.title ?? node.value;
    case "image":
      return node.alt ?? "";
    case "comment":
    case "substitution_definition":
      return "";
    case "option":
      return node.children.map((part) => ("delimiter" in part ? part.delimiter : "") + textOf(part)).join("");
  }
  const children = childrenOf(node);
  if (children.length === 1 && children[0]) return textOf(children[0]);
  const texts = children.map(textOf);
  if (RUNS_ON.has(node.type)) return texts.join("");
  if (node.type === "line_block") return texts.join("\n");
  return texts.filter(Boolean).join(node.type === "option_group" ? ", " : "\n\n");
}

type Locator = (offset: number) => Point;
const locators = new WeakMap<Node, Locator>();

/** Tells `pointIn` where the characters of a block's `value` came from. */
export function setLocator(block: Node, locator: Locator): void {
  locators.set(block, locator);
}

export function locatorOf(block: Node): Locator | undefined {
  return locators.get(block);
}

/**
 * The source position of an offset into the `value` of a literal, doctest or math block, a comment or a directive.
 * For text that is not in the block's file (`literalinclude`), that is the start of the block.
 */
export function pointIn(block: Node, offset: number): Point {
  return locators.get(block)?.(offset) ?? block.position.start;
}
