import type { PhrasingContent } from "mdast";
import type { Position } from "unist";
import { normalizeName } from "../names.js";
import { MAX_DEPTH } from "../rst/state.js";
import type { Inline, Text } from "../tree.js";
import { type Mapping, withLineFeeds } from "./mapping.js";

export function inlinesOf(nodes: readonly PhrasingContent[], mapping: Mapping, outer: Position, depth = 0): Inline[] {
  return nodes.map((node) => inlineOf(node, mapping, mapping.positionOf(node, outer), depth));
}

function inlineOf(node: PhrasingContent, mapping: Mapping, position: Position, depth: number): Inline {
  const text = (value: string): Text => ({ type: "text", value: withLineFeeds(value), position });
  if (depth >= MAX_DEPTH) return text(mapping.tooDeep(position));
  const children = "children" in node ? inlinesOf(node.children, mapping, position, depth + 1) : [];
  const lineBreak = (): Inline => ({ type: "inline", classes: ["break"], children: [text("\n")], position });
  const address =
    "url" in node ? node.url : "identifier" in node ? (mapping.definitions.get(node.identifier)?.url ?? "") : "";
  switch (node.type) {
    case "text":
      return text(node.value);
    case "emphasis":
    case "strong":
      return { type: node.type, children, position };
    case "delete":
      return { type: "inline", classes: ["deleted"], children, position };
    case "inlineCode":
      return { type: "literal", children: [text(node.value)], position };
    case "break":
      return lineBreak();
    case "link":
    case "linkReference":
      return { type: "reference", refuri: address, children, position };
    case "image":
    case "imageReference":
      return { type: "image", uri: address, alt: node.alt ?? "", position };
    case "footnoteReference":
      return { type: "footnote_reference", auto: "#", refname: footnoteName(node.identifier), children: [], position };
    case "html":
      if (/^<br\s*\/?>$/i.test(node.value)) return lineBreak();
      // HTML is never passed on as markup. A placeholder such as <volume-id> looks the same, so it stays as text.
      return text(node.value.startsWith("<!--") ? "" : node.value);
  }
}

/** The caret keeps footnotes apart from labels, and numbered ones from the numbers that they are given. */
export function footnoteName(identifier: string): string {
  return `^${normalizeName(identifier)}`;
}
