import type { Json } from "../json.js";

/** A repair, at an offset into the sample. */
export interface Flaw {
  kind: string;
  /** True for a gap that the author meant; false for a mistake. */
  deliberate: boolean;
  message: string;
  suggestion?: string;
  offset: number;
  length: number;
}

/** Where the members of one object or array are written, and which of them the author left vague. */
export interface Outline {
  offset: number;
  /** Members were left out, so that nothing can be called missing. */
  open: boolean;
  members: Map<string, { offset: number; placeholder: boolean }>;
}

export type Format = "json" | "python" | "yaml" | "ini" | "http";

export interface Reading {
  format: Format;
  /** Absent when the reader is unsure. */
  value?: Json;
  flaws: Flaw[];
  /** By the objects and arrays of `value`. */
  outlines?: Map<Json, Outline>;
}

/** Gives undefined for text that is not in its format. `language` is the block's own, in lower case, or "". */
export type Reader = (text: string, language: string) => Reading | undefined;

/** Deeper data gets no value. */
export const MAX_DEPTH = 100;

export function gap(kind: string, message: string, offset: number, length: number): Flaw {
  return { kind, deliberate: true, message, offset, length };
}

export function mistake(kind: string, message: string, suggestion: string, offset: number, length = 1): Flaw {
  return { kind, deliberate: false, message, suggestion, offset, length };
}

export function elision(offset: number, length: number): Flaw {
  return gap("elision", "Something is left out here.", offset, length);
}

export function placeholder(text: string, offset: number): Flaw {
  return gap("placeholder", `${quoted(text)} stands for a value, and is kept as text.`, offset, text.length);
}

export function duplicateKey(key: string, offset: number, length: number): Flaw {
  const message = `The key ${quoted(key)} is repeated, so its earlier value is lost.`;
  return mistake("duplicate-key", message, "Remove or rename one of the two.", offset, length);
}

/** A piece of a sample, fit for a message of one line. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

const PLACEHOLDER = /<[^<>]+>|\{[\w .-]+\}|%\(\w+\)s|^\$\{?[A-Za-z_]|\.\.\.|…|^\*+$|^[xX?]{3,}$/;

/** Whether text stands for a value that the author did not give, as `<uuid>` and `{volume_id}` do. */
export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}

/** Whether a line only says that lines were left out. */
export function isElisionLine(line: string): boolean {
  return /^[[(<]?(?:\.{2,}|…|snip|\.(?: \.)*)[\])>]?$/.test(line.trim());
}

export interface Line {
  text: string;
  offset: number;
}

export function linesOf(text: string): Line[] {
  let next = 0;
  return text.split("\n").map((line) => {
    const offset = next;
    next += line.length + 1;
    return { text: line, offset };
  });
}
