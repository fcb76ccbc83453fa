import { type Block, type LiteralBlock, setLocator, textOf } from "../../tree.js";
import { located } from "../blocks/literal-block.js";
import { lastAtMost, type Passage } from "../text/passage.js";
import type { DirectiveCall, DirectiveDefinition } from "./definition.js";
import { anyText, common, either, flag, integer } from "./option-values.js";

/** The numbers, from 1 to `last`, that a list such as "1,3-5,8-" names. */
export function lineNumbers(list: string, last: number): number[] {
  // For each number so far, the next that is not known to be named. Ranges that overlap are thus not walked twice.
  const numbers = new Map<number, number>();
  for (const part of list.split(",")) {
    const range = /^(\d*)(-?)(\d*)$/.exec(part.trim());
    if (!range || !(range[1] || range[3])) continue;
    const from = Math.max(1, Number(range[1] || 1));
    const to = Math.min(last, range[2] ? Number(range[3] || last) : from);
    for (let number = from; number <= to; ) {
      const next = numbers.get(number) ?? number + 1;
      numbers.set(number, Math.max(next, to + 1));
      number = next;
    }
  }
  return [...numbers.keys()];
}

/** Sets what Sphinx's options for showing code say. */
export function applyCodeOptions(block: LiteralBlock, options: Record<string, string>): void {
  if (Object.keys(options).length > 0) block.options = options;
  if (options.caption) block.caption = options.caption;
  const start = options["lineno-start"] ?? options["number-lines"];
  if (start !== undefined || "linenos" in options)
    block.firstLine = start && integer.accepts(start) ? Number(start) : 1;
  const emphasized = options["emphasize-lines"];
  if (emphasized) block.emphasizeLines = lineNumbers(emphasized, block.value.split("\n").length);
}

export function codeBlock(call: DirectiveCall): LiteralBlock {
  const code = call.body.passage();
  const block: LiteralBlock = { type: "literal_block", value: code.text, ...call.attributes() };
  const [language] = call.arguments;
  if (language) block.language = language.text;
  applyCodeOptions(block, call.options);
  return call.body.isEmpty ? block : located(block, code);
}

/** The columns that the numbers of `:number-lines:` take, with the space behind them. */
export function numberWidth(block: LiteralBlock): number {
  return String((block.firstLine ?? 1) + block.value.split("\n").length).length + 1;
}

/** docutils writes the numbers into the text. Resolving takes them out again. */
function writeNumbers(block: LiteralBlock, code: Passage): void {
  const width = numberWidth(block);
  const starts: number[] = [];
  let start = 0;
  const lines = code.text.split("\n").map((line, index) => {
    starts.push(start);
    start += width + line.length + 1;
    return `${(block.firstLine ?? 1) + index} `.padStart(width) + line;
  });
  block.value = lines.join("\n");
  setLocator(block, (offset) => {
    const line = lastAtMost(starts, offset);
    return code.point(Math.max(offset - width, starts[line] ?? 0) - line * width);
  });
}

const sphinxCode: DirectiveDefinition = {
  arguments: { optional: 1 },
  options: Object.fromEntries(
    ["caption", "class", "dedent", "emphasize-lines", "force", "lineno-start", "linenos", "name"].map((name) => [
      name,
      anyText,
    ]),
  ),
  body: "optional",
  run: (call) => [codeBlock(call)],
};

export const codeDirectives: Record<string, DirectiveDefinition> = {
  code: {
    arguments: { optional: 1 },
    options: { ...common, "number-lines": either(integer, flag), force: flag },
    body: "required",
    run(call) {
      const block = codeBlock(call);
      if ("number-lines" in call.options) writeNumbers(block, call.body.passage());
      return [block];
    },
  },
  "code-block": sphinxCode,
  sourcecode: sphinxCode,
  "parsed-literal": {
    options: common,
    body: "required",
    run(call) {
      const text = call.body.passage();
      const children = call.parseInline(text);
      const values = children.map((child) => (child.type === "interpreted_text" ? child.value : textOf(child)));
      const block: LiteralBlock = { type: "literal_block", value: values.join(""), ...call.attributes(), children };
      setLocator(block, (offset) => text.point(offsetWithMarkup(text.text, block.value, offset)));
      return [block];
    },
  },
  math: {
    options: { ...common, label: anyText, nowrap: flag, "no-wrap": flag },
    body: "required",
    run(call) {
      const text = call.body.passage();
      const blocks: Block[] = [];
      let start = 0;
      for (const value of text.text.split("\n\n")) {
        const formula = text.slice(start, start + value.length);
        start += value.length + 2;
        if (value === "") continue;
        const { names, ...attributes } = call.attributes();
        const own = blocks.length > 0 ? { position: formula.position() } : names && { names };
        blocks.push(located({ type: "math_block", value, ...attributes, ...own }, formula));
      }
      return blocks;
    },
  },
};

/** The shown text is the typed text less its markup, so each of its characters is the next such one that was typed. */
function offsetWithMarkup(typed: string, shown: string, offset: number): number {
  let at = -1;
  for (let index = 0; index <= offset; index++) {
    const next = index < shown.length ? typed.indexOf(shown.charAt(index), at + 1) : typed.length;
    if (next >= 0) at = next;
  }
  return Math.max(at, 0);
}
