import type { ElementContent } from "hast";
import { isJsonObject, type Json, type JsonObject } from "../../src/parser/json.js";
import { h } from "../html.js";

/** A value as it is laid out: a word, or items in brackets that go on one line if they fit. */
type Shape = Word | Group;
type Word = { text: string; style?: string; href?: string };
type Group = { open: Word[]; items: Shape[]; close: string };

/** The sample on this page that has a value, so that it can be named rather than shown again. */
export type SampleFinder = (value: Json) => { text: string; href: string } | undefined;

/** How a case is read. In plain data, which has none, neither `$var` nor the matchers mean anything. */
interface Reading {
  findSample: SampleFinder;
  /** Whether an object may have further keys. */
  isPartial?: boolean;
}

const WIDTH = 78;

const matcher = (text: string): Word => ({ text, style: "matcher" });

function after(words: Word[], shape: Shape): Group {
  return "open" in shape
    ? { ...shape, open: [...words, ...shape.open] }
    : { open: [...words, shape], items: [], close: "" };
}

function special(key: string, value: Json, reading: Reading): Shape | undefined {
  switch (key) {
    case "$var":
      return { text: String(value), style: "variable" };
    case "$literal": {
      const sample = reading.findSample(value);
      return sample ? after([matcher("sample ")], sample) : shapeOf(value);
    }
    case "$partial":
      return isJsonObject(value) && ("$literal" in value || "$var" in value)
        ? after([matcher("at least ")], shapeOf(value, reading))
        : shapeOf(value, { ...reading, isPartial: true });
    case "$unordered":
      return after([matcher("in any order ")], shapeOf(value, reading));
    case "$match":
      return after([matcher("matching ")], { text: `/${value}/`, style: "hljs-string" });
    case "$type":
      return matcher(`any ${[value].flat().join(" or ")}`);
    case "$schema":
      return after([matcher("valid under ")], shapeOf(value));
    case "$error":
      return after([matcher("error ")], shapeOf(value, reading));
    default:
      return undefined;
  }
}

function itemsOf(object: JsonObject, reading?: Reading): Shape[] {
  const items: Shape[] = Object.entries(object).map(([key, value]) => {
    const name = /^[\w.$-]+$/.test(key) ? key : JSON.stringify(key);
    return after([{ text: `${name}: `, style: "key" }], shapeOf(value, reading));
  });
  return reading?.isPartial ? [...items, matcher("…")] : items;
}

function shapeOf(value: Json, reading?: Reading): Shape {
  if (Array.isArray(value)) {
    return { open: [{ text: "[" }], items: value.map((item) => shapeOf(item, reading)), close: "]" };
  }
  if (typeof value === "string") return stringShape(value);
  if (!isJsonObject(value)) return { text: String(value), style: "hljs-literal" };
  const [only, ...others] = Object.entries(value);
  const shape = reading && only && others.length === 0 && special(only[0], only[1], reading);
  return shape || { open: [{ text: "{" }], items: itemsOf(value, reading), close: "}" };
}

/** A text of several lines, such as a file, reads better as it is than with escapes. */
function stringShape(text: string): Word {
  const isFile = /\n./.test(text) && !/[^\P{C}\n]| $|"""/mu.test(text);
  return { text: isFile ? `"""\n${text}"""` : JSON.stringify(text), style: "hljs-string" };
}

function widthOf(shape: Shape): number {
  if ("text" in shape) return shape.text.includes("\n") ? Number.POSITIVE_INFINITY : shape.text.length;
  const separators = 2 * Math.max(0, shape.items.length - 1);
  return [...shape.open, ...shape.items].reduce((sum, part) => sum + widthOf(part), separators + shape.close.length);
}

function lay(shape: Shape, indent: string): Word[] {
  if ("text" in shape) return [{ ...shape, text: shape.text.replaceAll("\n", `\n${indent}  `) }];
  const open = shape.open.flatMap((word) => lay(word, indent));
  const fits = shape.items.length === 0 || indent.length + widthOf(shape) <= WIDTH;
  const inner = fits ? indent : `${indent}  `;
  let column = Number.POSITIVE_INFINITY;
  const items = shape.items.flatMap((item, index) => {
    // Items fill each line, so that a call with many short parameters stays short.
    const width = widthOf(item) + 2;
    const breaks = !fits && column + width > WIDTH + 2;
    column = (breaks ? inner.length : column) + width;
    const gap = breaks ? `\n${inner}` : index > 0 ? " " : "";
    return [{ text: (index > 0 ? "," : "") + gap }, ...lay(item, inner)];
  });
  return [...open, ...items, { text: shape.close }];
}

function print(shape: Shape): ElementContent[] {
  return lay(shape, "").map(({ text, style, href }) => {
    if (href) return h("a", { href }, text);
    return style ? h(`span.${style}`, text) : { type: "text", value: text };
  });
}

/** A value of a case, with its variables and matchers in words. */
export function showValue(value: Json, findSample: SampleFinder, variable?: string): ElementContent[] {
  const name = variable === undefined ? [] : [{ text: variable, style: "variable" }, { text: " = " }];
  return print(after(name, shapeOf(value, { findSample })));
}

/** `operation(name: value, …)`. Without `findSample`, the parameters are plain data, as they were sent. */
export function showCall(operation: string, parameters: Json | undefined, findSample?: SampleFinder): ElementContent[] {
  const shape = shapeOf(parameters ?? {}, findSample && { findSample });
  const items = "open" in shape && shape.open[0]?.text === "{" ? shape.items : [shape];
  return print({ open: [{ text: operation, style: "operation" }, { text: "(" }], items, close: ")" });
}
