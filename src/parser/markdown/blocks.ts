import type * as Markdown from "mdast";
import type { Position } from "unist";
import { normalizeName } from "../names.js";
import { MAX_DEPTH } from "../rst/state.js";
import { groupRows } from "../rst/tables/build.js";
import { type AdmonitionType, type Block, type Entry, type ListItem, type Row, type Title, textOf } from "../tree.js";
import { literalBlockOf } from "./fence.js";
import { footnoteName, inlinesOf } from "./inlines.js";
import { type Mapping, withLineFeeds } from "./mapping.js";

/** An HTML anchor, which a forge shows as one too, or a target as MyST writes it. */
const LABEL = /^(?:<a (?:id|name)=["']([^"'<>]+)["'] ?(?:><\/a>|\/>)|\(([^()\s]+)\)=(?=[ \t]*(?:[\r\n]|$)))\s*/;
const ALERTS: readonly AdmonitionType[] = ["note", "tip", "important", "warning", "caution"];

export function blocksOf(nodes: readonly Markdown.RootContent[], mapping: Mapping, depth: number): Block[] {
  return nodes.flatMap((node) => {
    const position = mapping.positionOf(node);
    if (depth <= MAX_DEPTH) return blockOf(node, mapping, position, depth);
    return { type: "system_message", rule: "nesting-limit", value: mapping.tooDeep(position), position };
  });
}

function blockOf(node: Markdown.RootContent, mapping: Mapping, position: Position, depth: number): Block | Block[] {
  switch (node.type) {
    case "heading": {
      const children = inlinesOf(node.children, mapping, position);
      if (depth > 0) return { type: "rubric", children, position };
      const title: Title = { type: "title", children, position };
      const names = [normalizeName(textOf(title))];
      return {
        type: "section",
        adornment: "#".repeat(node.depth),
        names,
        children: [title],
        position: { ...position },
      };
    }
    case "paragraph":
      return paragraphOf(node.children, mapping, position);
    case "code":
      return literalBlockOf(node, mapping);
    case "blockquote":
      return quoteOf(node, mapping, position, depth);
    case "list":
      return listOf(node, mapping, position, depth);
    case "table":
      return tableOf(node, mapping, position);
    case "thematicBreak":
      return { type: "transition", position };
    case "footnoteDefinition": {
      const children = blocksOf(node.children, mapping, depth + 1);
      return { type: "footnote", auto: "#", names: [footnoteName(node.identifier)], children, position };
    }
    case "html":
      return htmlOf(withLineFeeds(node.value), position);
    default:
      return [];
  }
}

function htmlOf(value: string, position: Position): Block {
  const label = LABEL.exec(value);
  if (label?.[0] === value) return { type: "target", names: [normalizeName(label[1] ?? "")], children: [], position };
  if (value.startsWith("<!--") && value.indexOf("-->") === value.trimEnd().length - 3) {
    return { type: "comment", value: value.trimEnd().slice(4, -3).trim(), position };
  }
  return { type: "directive", name: "raw", arguments: ["html"], options: {}, value, children: [], position };
}

/** A paragraph, less the labels that it starts with. */
function paragraphOf(nodes: Markdown.PhrasingContent[], mapping: Mapping, position: Position): Block[] {
  const blocks: Block[] = [];
  const end = position.end.offset ?? 0;
  let from = position.start.offset ?? 0;
  for (
    let label = LABEL.exec(mapping.source.text.slice(from, end));
    label;
    label = LABEL.exec(mapping.source.text.slice(from, end))
  ) {
    const names = [normalizeName(label[1] ?? label[2] ?? "")];
    blocks.push({
      type: "target",
      names,
      children: [],
      position: mapping.between(from, from + label[0].trimEnd().length),
    });
    from += label[0].length;
  }
  if (from >= end) return blocks;
  const rest = mapping.between(from, end);
  const children = inlinesOf(blocks.length > 0 ? startingAt(nodes, from, mapping) : nodes, mapping, rest);
  return [...blocks, { type: "paragraph", children, position: rest }];
}

/** The nodes from an offset on. Text that begins before it loses the marks that it begins with. */
function startingAt(nodes: Markdown.PhrasingContent[], from: number, mapping: Mapping): Markdown.PhrasingContent[] {
  const [first, ...rest] = nodes.filter((node) => (node.position?.end.offset ?? Number.POSITIVE_INFINITY) > from);
  if (first?.type !== "text") return first ? [first, ...rest] : [];
  const value = first.value.replace(/^\s*(?:(?:\([^()\s]+\)=|\[![a-z]+\])\s*)*/i, "");
  const position = first.position && mapping.between(from, first.position.end.offset ?? from);
  return value === "" ? rest : [{ type: "text", value, position }, ...rest];
}

/** A quote that starts with a line such as "[!NOTE]" is an admonition, as on GitHub. */
function quoteOf(node: Markdown.Blockquote, mapping: Mapping, position: Position, depth: number): Block {
  const [first, ...others] = node.children;
  const from = first?.position?.start.offset ?? 0;
  const to = first?.position?.end.offset ?? 0;
  const alert = /^\[!(\w+)\][ \t]*(?:[\r\n][\s>]*|$)/.exec(mapping.source.text.slice(from, to));
  const type = ALERTS.find((name) => name === alert?.[1]?.toLowerCase());
  if (!alert || !type || first?.type !== "paragraph") {
    return { type: "block_quote", children: blocksOf(node.children, mapping, depth + 1), position };
  }
  const start = from + alert[0].length;
  const opening = paragraphOf(startingAt(first.children, start, mapping), mapping, mapping.between(start, to));
  return { type, children: [...opening, ...blocksOf(others, mapping, depth + 1)], position };
}

function listOf(node: Markdown.List, mapping: Mapping, position: Position, depth: number): Block {
  const children = node.children.map((item): ListItem => {
    const blocks = blocksOf(item.children, mapping, depth + 1);
    const checked = typeof item.checked === "boolean" && { checked: item.checked };
    return { type: "list_item", ...checked, children: blocks, position: mapping.positionOf(item) };
  });
  const marker = /[^\d\s]/.exec(mapping.source.text.slice(position.start.offset))?.[0] ?? "";
  if (!node.ordered) return { type: "bullet_list", bullet: marker, children, position };
  const start = typeof node.start === "number" && node.start !== 1 && { start: node.start };
  return { type: "enumerated_list", enumtype: "arabic", prefix: "", suffix: marker, ...start, children, position };
}

/** Short rows are filled. Cells beyond the head's are kept, though GitHub drops them. */
function tableOf(node: Markdown.Table, mapping: Mapping, position: Position): Block {
  const columns = node.children[0]?.children.length ?? 0;
  const rows = node.children.map((row): Row => {
    const place = mapping.positionOf(row);
    const entries = row.children.map((cell, column): Entry => {
      const whole = mapping.positionOf(cell);
      const words = inlinesOf(cell.children, mapping, whole);
      const text = { start: words[0]?.position.start ?? whole.start, end: words.at(-1)?.position.end ?? whole.end };
      const align = node.align?.[column];
      const children: Block[] = words.length > 0 ? [{ type: "paragraph", children: words, position: text }] : [];
      return { type: "entry", ...(align && { align }), children, position: text };
    });
    while (entries.length < columns)
      entries.push({ type: "entry", children: [], position: { start: place.end, end: place.end } });
    return { type: "row", children: entries, position: place };
  });
  return { type: "table", children: groupRows(rows, 1, position), position };
}
