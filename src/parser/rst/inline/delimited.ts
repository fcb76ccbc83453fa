import { normalizeName, squeeze } from "../../names.js";
import type { Inline } from "../../tree.js";
import { isSpace } from "../text/characters.js";
import { mayEnd, mayStart } from "./boundaries.js";
import type { Delimited, InlineRun } from "./run.js";

/** Whether an end-string at `at` touches the text before it, and is not escaped. */
function touches(text: string, at: number): boolean {
  const before = text.charCodeAt(at - 1);
  return before !== 0 && !isSpace(before);
}

function delimited(noun: string, open: string, close: string): Delimited {
  const endAt = (text: string, at: number) =>
    touches(text, at) && mayEnd(text, at + close.length) ? at + close.length : -1;
  return { noun, open, close, endAt };
}

const EMPHASIS = delimited("emphasis", "*", "*");
const STRONG = delimited("strong emphasis", "**", "**");
const TARGET = delimited("an inline target", "_`", "`");

const LITERAL: Delimited = {
  noun: "an inline literal",
  open: "``",
  close: "``",
  // A backslash escapes nothing in a literal.
  endAt: (text, at) => (!isSpace(text.charCodeAt(at - 1)) && mayEnd(text, at + 2) ? at + 2 : -1),
};

const SUBSTITUTION: Delimited = {
  noun: "a substitution reference",
  open: "|",
  close: "|",
  endAt(text, at) {
    const end = afterUnderscores(text, at + 1);
    return touches(text, at) && mayEnd(text, end) ? end : -1;
  },
};

/** Passes the one or two underscores that make a reference. */
export function afterUnderscores(text: string, at: number): number {
  if (text[at] !== "_") return at;
  return text[at + 1] === "_" ? at + 2 : at + 1;
}

function read(
  run: InlineRun,
  kind: Delimited,
  start: number,
  make: (inside: number, close: number, end: number) => Inline,
) {
  const inside = start + kind.open.length;
  if (!run.text.startsWith(kind.open, start) || !run.opens(start, inside)) return false;
  const found = run.skipsQuoted(start, inside) ? undefined : run.findClose(kind, start);
  if (found) run.add(start, found.end, make(inside, found.close, found.end));
  return true;
}

export function readEmphasis(run: InlineRun, at: number): boolean {
  const { text } = run;
  const inFootnoteLabel = text.startsWith("[*]_", at - 1) && mayStart(text, at - 1, run.from) && mayEnd(text, at + 3);
  if (inFootnoteLabel) return false;
  const strong = text[at + 1] === "*";
  return read(run, strong ? STRONG : EMPHASIS, at, (inside, close, end) => ({
    type: strong ? "strong" : "emphasis",
    children: [run.textNode(inside, close)],
    position: run.position(at, end),
  }));
}

export function readLiteral(run: InlineRun, at: number): boolean {
  return read(run, LITERAL, at, (inside, close, end) => ({
    type: "literal",
    children: [run.textNode(inside, close, run.passage.text.slice(inside, close))],
    position: run.position(at, end),
  }));
}

export function readInlineTarget(run: InlineRun, at: number): boolean {
  return read(run, TARGET, at, (inside, close, end) => {
    const words = run.textNode(inside, close);
    return { type: "target", names: [normalizeName(words.value)], children: [words], position: run.position(at, end) };
  });
}

export function readSubstitutionReference(run: InlineRun, at: number): boolean {
  if (run.text[at + 1] === "|") return false;
  return read(run, SUBSTITUTION, at, (inside, close, end) => {
    const words = run.textNode(inside, close);
    const refname = squeeze(words.value);
    const node: Inline = {
      type: "substitution_reference",
      refname,
      children: [words],
      position: run.position(at, close + 1),
    };
    if (end === close + 1) return node;
    const link = end === close + 2 ? { refname: normalizeName(refname) } : { anonymous: true as const };
    return { type: "reference", ...link, children: [node], position: run.position(at, end) };
  });
}
