import { gap, mistake } from "../reading.js";
import { type Scanner, UNSURE } from "./scanner.js";

const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")" };

/** Pairs a sample's brackets, and works out which one the author forgot to close. */
export class Brackets {
  private readonly open: number[] = [];
  /** The first bracket whose closer is indented like an outer one's, which is how a forgotten closer shows. */
  private suspect?: { opener: number; closer: number };
  private lastItem = -1;
  private reported = false;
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
    this.lastItem = this.scanner.at;
  }

  /** Leaves the innermost bracket, at a closer or at the end of the text. Gives false when it was not closed. */
  leave(mayBeCutShort: boolean): boolean {
    const { text, at, char, flaws } = this.scanner;
    const opener = this.open.pop() ?? 0;
    if (char === CLOSERS[text.charAt(opener)]) {
      if (!this.suspect && this.closesOuter(opener, at)) this.suspect = { opener, closer: at };
      this.scanner.at++;
      return true;
    }
    if (char === "" && mayBeCutShort && !this.suspect) {
      if (!this.reported) flaws.push(gap("fragment", "The sample stops before its brackets close.", opener, 1));
      this.reported = true;
    } else if (char === "" || this.open.some((outer) => CLOSERS[text.charAt(outer)] === char)) {
      this.reportUnclosed(opener);
    } else {
      const expected = CLOSERS[text.charAt(opener)];
      const message = `"${char}" cannot close "${text.charAt(opener)}".`;
      flaws.push(mistake("mismatched-bracket", message, `Close it with "${expected}".`, at));
      throw UNSURE;
    }
    return false;
  }

  /** Reports the innermost bracket, or an earlier one that the indentation points to. */
  reportUnclosed(innermost = this.open.at(-1) ?? 0): void {
    const { text, flaws } = this.scanner;
    if (this.suspect && this.lastItem > this.suspect.closer) this.doubtful = true;
    if (this.reported) return;
    this.reported = true;
    const opener = this.suspect?.opener ?? innermost;
    const bracket = text.charAt(opener);
    flaws.push(mistake("unclosed-bracket", `"${bracket}" is never closed.`, `Add its "${CLOSERS[bracket]}".`, opener));
  }

  private closesOuter(opener: number, closer: number): boolean {
    const { text } = this.scanner;
    let lineStart = closer;
    while (text[lineStart - 1] === " ") lineStart--;
    const outer = this.open.at(-1);
    if (text[lineStart - 1] !== "\n" || outer === undefined) return false;
    const indent = closer - lineStart;
    return indent < this.indentAt(opener) && indent <= this.indentAt(outer);
  }

  /** Looks only a short way back, so that one very long line costs no more than many short ones. */
  private indentAt(offset: number): number {
    const before = this.scanner.text.slice(Math.max(0, offset - 200), offset + 1);
    return before.slice(before.lastIndexOf("\n") + 1).search(/\S/);
  }
}
