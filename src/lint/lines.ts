import type { Point } from "unist";
import { lastAtMost } from "../parser/rst/text/passage.js";
import { lineStartsOf } from "../parser/rst/text/source-sheet.js";
import type { Span } from "./rule.js";

/** A line, or the part of one that belongs to a node, without its line end. */
export interface Line extends Span {
  /** Counted from 1. */
  number: number;
  text: string;
}

/** A text's lines, whatever their ends. Only their offsets are kept. */
export class Lines {
  readonly #starts: number[];

  constructor(readonly text: string) {
    this.#starts = lineStartsOf(text);
  }

  /** A final line end begins one more line, an empty one. */
  get count(): number {
    return this.#starts.length;
  }

  /** The line end that the text uses first. */
  get ending(): string {
    return this.text.slice(this.end(1), this.start(2)) || "\n";
  }

  start(number: number): number {
    return number < 1 ? 0 : (this.#starts[number - 1] ?? this.text.length);
  }

  end(number: number): number {
    if (number < 1) return 0;
    const next = this.#starts[number];
    if (next === undefined) return this.text.length;
    return this.text.charCodeAt(next - 2) === 13 && this.text.charCodeAt(next - 1) === 10 ? next - 2 : next - 1;
  }

  /** A line before the first or after the last is empty. */
  at(number: number): Line {
    const start = this.start(number);
    const end = this.end(number);
    return { number, start, end, text: this.text.slice(start, end) };
  }

  pointAt(offset: number): Point {
    const line = lastAtMost(this.#starts, offset) + 1;
    return { line, column: offset - this.start(line) + 1 };
  }

  offsetOf(point: Point): number {
    return point.offset ?? this.start(point.line) + point.column - 1;
  }
}

/** The number of columns that the start of a line takes, with a tab stop at every eighth. */
export function columnsOf(prefix: string): number {
  if (!prefix.includes("\t")) return prefix.length;
  let columns = 0;
  for (const character of prefix) columns += character === "\t" ? 8 - (columns % 8) : 1;
  return columns;
}
