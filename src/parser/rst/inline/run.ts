import type { Position } from "unist";
import type { Fault } from "../../rules.js";
import type { Inline, Text } from "../../tree.js";
import type { ParseState } from "../state.js";
import { isSpace } from "../text/characters.js";
import { applyEscapes, markEscapes } from "../text/escapes.js";
import type { Passage } from "../text/passage.js";
import { findAddress, isKnownScheme } from "./addresses.js";
import { isPair, mayStart } from "./boundaries.js";

/** A kind of markup that has a start-string and an end-string. */
export interface Delimited {
  noun: string;
  open: string;
  close: string;
  /** Where the markup ends if the end-string at `at` closes it, else -1. */
  endAt(text: string, at: number): number;
}

/** Later ones stay plain text. A file within the size limit can hold millions, whose nodes would fill the heap. */
const MAX_INLINE_FAULTS = 100_000;

/** The inline markup of one passage, as it is being read from left to right. */
export class InlineRun {
  /** The passage's text, with its escapes marked. */
  readonly text: string;
  /** Where reading goes on. Markup may start here, whatever stands before it. */
  from = 0;
  private readonly nodes: Inline[] = [];
  /** Where the text that is in no node yet starts. */
  private pending = 0;
  /** The kinds for which a search reached the end of the text. No second search is made, which keeps time linear. */
  private exhausted: Delimited[] | undefined;

  constructor(
    readonly passage: Passage,
    readonly state: ParseState,
    /** For a term: gets the index of each node that starts a classifier. */
    private readonly dividers?: number[],
  ) {
    this.text = markEscapes(passage.text);
  }

  position(start: number, end: number): Position {
    return this.passage.position(start, end);
  }

  textNode(start: number, end: number, value = applyEscapes(this.text.slice(start, end))): Text {
    return { type: "text", value, position: this.position(start, end) };
  }

  /** Whether a start-string can stand from `start` to `end`. */
  opens(start: number, end: number): boolean {
    return mayStart(this.text, start, this.from) && !isSpace(this.text.charCodeAt(end));
  }

  /** Passes over a start-string that is quoted or bracketed, or that ends the text. */
  skipsQuoted(start: number, end: number): boolean {
    const { text } = this;
    if (start === this.from || (end < text.length && !isPair(text.charAt(start - 1), text.charAt(end)))) return false;
    this.from = end;
    return true;
  }

  /** The end-string for the start-string at `start`. If there is none, the start-string is added as a fault. */
  findClose(kind: Delimited, start: number): { close: number; end: number } | undefined {
    const { text } = this;
    const inside = start + kind.open.length;
    let close = this.exhausted?.includes(kind) ? -1 : text.indexOf(kind.close, inside);
    for (; close >= 0; close = text.indexOf(kind.close, close + 1)) {
      const end = kind.endAt(text, close);
      if (end < 0) continue;
      if (close > inside) return { close, end };
      break;
    }
    if (close < 0 && !this.exhausted?.includes(kind)) this.exhausted = [...(this.exhausted ?? []), kind];
    this.addProblem(start, inside, {
      rule: "unclosed-markup",
      message: `This ${kind.open} starts ${kind.noun} that is never closed.`,
      suggestion: `Close it with ${kind.close} right after the text and before a space or punctuation, or write \\${kind.open} for the plain character.`,
    });
    return undefined;
  }

  /** Adds the markup from `start` to `end`, after the plain text before it. */
  add(start: number, end: number, node: Inline): void {
    this.addPlain(start);
    this.nodes.push(node);
    this.from = end;
    this.pending = end;
  }

  addProblem(start: number, end: number, fault: Fault): void {
    const count = ++this.state.inlineFaults;
    if (count > MAX_INLINE_FAULTS) {
      this.from = end;
      return;
    }
    const text = this.textNode(start, end, this.passage.text.slice(start, end));
    const last = count === MAX_INLINE_FAULTS ? " Further faults in inline markup are not reported." : "";
    this.state.report(text.position, last ? { ...fault, message: fault.message + last } : fault);
    this.add(start, end, { type: "problematic", children: [text], position: text.position });
  }

  finish(): Inline[] {
    this.addPlain(this.text.length);
    return this.nodes;
  }

  private addPlain(end: number): void {
    const base = this.pending;
    if (end <= base) return;
    const plain = this.text.slice(base, end);
    let done = 0;
    for (let address = findAddress(plain, 0); address; address = findAddress(plain, done)) {
      // As in docutils, something like "key:value" ends the search for addresses up to the next markup.
      if (address.scheme !== undefined && !isKnownScheme(address.scheme)) break;
      this.addText(base + done, base + address.start);
      const words = this.textNode(base + address.start, base + address.end);
      const refuri = address.scheme === undefined ? `mailto:${words.value}` : words.value;
      this.nodes.push({ type: "reference", refuri, children: [words], position: words.position });
      done = address.end;
    }
    this.addText(base + done, end);
  }

  private addText(start: number, end: number): void {
    let from = start;
    if (this.dividers) {
      for (const { 0: divider, index } of this.text.slice(start, end).matchAll(/(?<! ) +: +/g)) {
        if (start + index > from) this.nodes.push(this.textNode(from, start + index));
        this.dividers.push(this.nodes.length);
        from = start + index + divider.length;
      }
    }
    if (end > from) this.nodes.push(this.textNode(from, end));
  }
}
