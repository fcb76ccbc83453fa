import type { Json } from "../../json.js";
import { type Flaw, gap, mistake, type Outline } from "../reading.js";

/** `json` is held to JSON's commas and escapes; `python` also takes in JavaScript and looser notations. */
export type Dialect = "json" | "python";

/** Ends a reading that cannot go on. One instance serves, since no one reads its stack. */
export const UNSURE = new Error("The sample cannot be read.");

const BLANK = /[\s\u200b]*/y;
const COMMENT = /(?:#|\/\/|<[-=]{2,}|<- |←).*|\/\*[\s\S]*?(?:\*\/|$)|\\\n/y;
/** Python's `**name` has no second pair of stars. */
const BOLD = /\*\*(?=["']|[^\n*]{1,200}\S\*\*(?![\w{]))/y;

/** A place in a JSON or Python sample, and what has been noted on the way there. */
export class Scanner {
  at = 0;
  readonly flaws: Flaw[] = [];
  readonly outlines = new Map<Json, Outline>();
  /** How many of each were read: the evidence that the text is data at all. */
  readonly seen = { pairs: 0, quotedKeys: 0, literals: 0, bare: 0 };
  /** Where the last comment began. */
  lastComment = -1;
  /** Where the author last offered an alternative, with the word "or". */
  lastAlternative = -1;
  private inBold = false;
  private notedNotJson = false;

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    /** The block's label, or "". */
    readonly language: string,
  ) {}

  /** The block is labelled as JSON, so that Python's spellings are mistakes. */
  get labelledJson(): boolean {
    return this.language === "json";
  }

  get char(): string {
    return this.text.charAt(this.at);
  }

  /** Whether a sticky pattern matches here. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  /** Moves past a sticky pattern, if it matches here. */
  take(pattern: RegExp): string | undefined {
    if (!this.sees(pattern)) return undefined;
    const start = this.at;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** Moves past white space, comments and stray marks, and gives the next character. */
  skip(): string {
    for (;;) {
      this.sees(BLANK);
      this.at = BLANK.lastIndex;
      const { at, char } = this;
      if (char === "*" && this.take(this.inBold ? /\*\*/y : BOLD)) this.noteBold(at);
      else if (!"#/<←\\".includes(char) || !this.skipComment()) return char;
    }
  }

  /** One note of Python's spellings is enough for a block. */
  noteNotJson(what: string, offset: number, length: number): void {
    if (!this.labelledJson || this.notedNotJson) return;
    this.notedNotJson = true;
    const suggestion = "Write it as JSON, or label the block as python.";
    this.flaws.push(
      mistake("not-json", `The block is labelled as JSON, which has no ${what}.`, suggestion, offset, length),
    );
  }

  private skipComment(): boolean {
    const start = this.at;
    const comment = this.take(COMMENT);
    if (comment === undefined) return false;
    this.lastComment = start;
    if (/^\W*or\b/i.test(comment)) this.lastAlternative = start;
    if (this.dialect === "json" || !/^[#\\]/.test(comment)) {
      this.flaws.push(gap("comment", "A comment is passed over.", start, comment.length));
    }
    return true;
  }

  private noteBold(offset: number): void {
    this.inBold = !this.inBold;
    if (!this.inBold) return;
    const message = 'Markup has no effect in a literal block, so "**" shows as part of the sample.';
    this.flaws.push(mistake("stray-markup", message, "Remove the marks, or use a parsed-literal block.", offset, 2));
  }
}
