import type { Element } from "hast";
import type { DoctestBlock, Literal, LiteralBlock, SystemMessage } from "../../../src/parser/tree.js";
import { type Child, h } from "../../html.js";
import { highlight } from "../highlight.js";
import type { Rendering } from "../rendering.js";

/** A literal up to this long fits a phone's line, so it is not broken at a hyphen or a space. */
const LONGEST_WHOLE = 22;

export function literal({ children }: Literal): Element {
  const text = children
    .map(({ value }) => value)
    .join("")
    .replaceAll("\n", " ");
  return h(text.length <= LONGEST_WHOLE ? "code.whole" : "code", text);
}

export function codeBlock(code: Child, caption?: Child, extras: Child = []): Element {
  const pre = h("pre", { tabIndex: 0 }, extras, h("code", code));
  return h("div.code", caption ? h("p.caption", caption) : null, h("div.copyable", pre));
}

function marginsOf({ value, firstLine, emphasizeLines = [] }: LiteralBlock): Child[] {
  const lines = value.split("\n");
  const bands = emphasizeLines
    .filter((line) => line >= 1 && line <= lines.length)
    .map((line) => h("span.emphasized", { style: `--line:${line - 1}` }));
  if (firstLine === undefined) return bands;
  const numbers = lines.map((_text, index) => firstLine + index).join("\n");
  return [...bands, h("span.line-numbers", { ariaHidden: "true" }, numbers)];
}

/** Where the author named no language, the extractor's guess serves. */
function languageOf(node: LiteralBlock | DoctestBlock, { chapter, language }: Rendering): string | null | undefined {
  if (node.type === "doctest_block") return "pycon";
  const fixture = chapter.fixturesAt.get(node)?.[0];
  if (fixture?.kind === "command" && /^\$ /.test(node.value)) return "console";
  return node.language ?? language ?? (fixture && "language" in fixture ? fixture.language : undefined);
}

export function literalBlock(node: LiteralBlock | DoctestBlock, rendering: Rendering): Element {
  const inline = node.type === "literal_block" && node.children;
  const code = inline ? rendering.all(inline) : highlight(node.value, languageOf(node, rendering));
  return node.type === "literal_block" ? codeBlock(code, node.caption, marginsOf(node)) : codeBlock(code);
}

export function systemMessage({ rule, value }: SystemMessage): Element[] {
  if (value.trim() === "") return [];
  return [codeBlock(value, h("span.problematic", `Shown as typed, because of a fault (${rule})`))];
}
