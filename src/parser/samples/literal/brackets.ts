import { type Flaw, gap, mistake } from "../reading.js";
import { type Scanner, UNSURE } from "./scanner.js";

const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")" };

/** Pairs a sample's brackets, and works out which one the author forgot to close. */
export class Brackets {
  private readonly open: number[] = [];
  /** The first bracket that the indentation closes while it is still open, which is how a forgotten closer shows. */
  private suspect?: { opener: number; closer: number };
  private lastItem = -1;
  /** A bracket was not closed. That is noted once, since the others follow from it. */
  unbalanced = false;
  /** A bracket was left open, and members after it may belong elsewhere. */
  doubtful = false;

  constructor(private readonly scanner: Scanner) {}

  get depth(): number {
    return this.open.length;
  }

  enter(): void {
    this.open.push(this.scanner.at++);
  }

  noteItem(): void {
    const { at } = this.scanner;
    const opener = this.open.at(-1);
    this.lastItem = at;
    if (this.suspect || opener === undefined || this.depth < 2) return;
    const indent = this.ownIndent(at);
    if (indent !== Number.POSITIVE_INFINITY && indent <= this.indentAt(opener))
      this.suspect = { opener, closer: at - 1 };
  }

  /** Leaves the innermost bracket, at a closer or at the end of the text. Gives false when it was not closed. */
  leave(mayBeCutShort: boolean): boolean {
    const { text, at, char } = this.scanner;
    const opener = this.open.pop() ?? 0;
    if (char === CLOSERS[text.charAt(opener)]) {
      if (!this.suspect && this.closesOuter(opener, at)) this.suspect = { opener, closer: at };
      this.scanner.at++;
      return true;
    }
    if (this.suspect && this.lastItem > this.suspect.closer) this.doubtful = true;
    if (!this.unbalanced) this.scanner.flaws.push(this.flawOf(opener, mayBeCutShort));
    this.unbalanced = true;
    if (char !== "" && !this.open.some((outer) => CLOSERS[text.charAt(outer)] === char)) throw UNSURE;
    return false;
  }

  private flawOf(innermost: number, mayBeCutShort: boolean): Flaw {
    const { text, at, char } = this.scanner;
    if (char === "" && mayBeCutShort)
      return gap("fragment", "The sample stops before its brackets close.", innermost, 1);
    const opener = this.suspect?.opener ?? innermost;
    const bracket = text.charAt(opener);
    const closer = CLOSERS[bracket];
    if (char === "" || this.suspect) {
      return mistake("unclosed-bracket", `"${bracket}" is never closed.`, `Add its "${closer}".`, opener);
    }
    const suggestion = `Put "${closer}" before it or in its place.`;
    return mistake("mismatched-bracket", `"${char}" cannot close "${bracket}".`, suggestion, at);
  }

  private closesOuter(opener: number, closer: number): boolean {
    const outer = this.open.at(-1);
    const indent = this.ownIndent(closer);
    if (outer === undefined || indent === Number.POSITIVE_INFINITY) return false;
    return indent < this.indentAt(opener) && indent <= this.indentAt(outer);
  }

  /** The column of what starts a line. Anything else is never too far to the left. */
  private ownIndent(offset: number): number {
    const { text } = this.scanner;
    let lineStart = offset;
    while (text[lineStart - 1] === " ") lineStart--;
    return text[lineStart - 1] === "\n" ? offset - lineStart : Number.POSITIVE_INFINITY;
  }

  /** Looks only a short way back, so that one very long line costs no more than many short ones. */
  private indentAt(offset: number): number {
    const before = this.scanner.text.slice(Math.max(0, offset - 200), offset + 1);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    // In `{"a": {`, the inner bracket belongs to the key, which hangs from the outer one.
    const key = line.search(/[^\s{[]/);
    return key < 0 ? line.search(/\S/) : key;
  }
}
