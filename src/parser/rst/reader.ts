import type { Position } from "unist";
import type { Fault } from "../rules.js";
import type { Block, Inline, SystemMessage } from "../tree.js";
import { parseInline } from "./inline/scanner.js";
import { MAX_DEPTH, type ParseState, TOO_DEEP } from "./state.js";
import { SPACE } from "./text/characters.js";
import type { Lines } from "./text/lines.js";
import type { Passage } from "./text/passage.js";

/** A construct that shows in its first line. */
export interface BlockRule {
  /** The characters that the line can start with. */
  starts: string;
  pattern: RegExp;
  /** Adds the construct at `reader.row` and moves past it, or returns false: the line is plain text after all. */
  read(reader: BlockReader, match: RegExpExecArray): boolean;
}

export interface Grammar {
  /** By a line's first code unit, in the order in which they are tried. */
  rules: ReadonlyMap<number, readonly BlockRule[]>;
  indented(reader: BlockReader): void;
  text(reader: BlockReader): void;
}

/** What holds the blocks. Only a section (or the document) holds titles, and only it and a sidebar hold topics. */
export type Holder = "section" | "sidebar" | "body";

/** Reads one block of lines into nodes. Sections come out flat, with their titles alone in them. */
export class BlockReader {
  row: number;
  readonly blocks: Block[] = [];

  constructor(
    readonly lines: Lines,
    readonly holder: Holder,
    readonly state: ParseState,
    private readonly grammar: Grammar,
  ) {
    this.row = lines.from;
  }

  read(): Block[] {
    const { lines, grammar } = this;
    for (this.row = lines.nextText(this.row); this.row < lines.to; this.row = lines.nextText(this.row)) {
      if (lines.code(this.row) === SPACE) grammar.indented(this);
      else {
        const found = this.ruleAt(this.row);
        if (!found?.rule.read(this, found.match)) grammar.text(this);
      }
    }
    return this.blocks;
  }

  /** The first rule whose pattern a row fits. */
  ruleAt(row: number): { rule: BlockRule; match: RegExpExecArray } | undefined {
    const rules = this.grammar.rules.get(this.lines.code(row));
    if (!rules) return undefined;
    const line = this.lines.text(row);
    for (const rule of rules) {
      const match = rule.pattern.exec(line);
      if (match) return { rule, match };
    }
    return undefined;
  }

  /** Matches the row at hand, if there is one. */
  match(pattern: RegExp): RegExpExecArray | null {
    return this.lines.isBlank(this.row) ? null : pattern.exec(this.lines.text(this.row));
  }

  nested(lines: Lines, holder: Holder = "body"): Block[] {
    const { state } = this;
    if (state.depth >= MAX_DEPTH) {
      const rest = lines.trim();
      if (rest.isEmpty) return [];
      const position = rest.position();
      state.report(rest.position(rest.from, rest.from + 1), TOO_DEEP);
      return [{ type: "system_message", rule: TOO_DEEP.rule, value: rest.passage().text, position }];
    }
    state.depth++;
    const blocks = this.over(lines, holder).read();
    state.depth--;
    return blocks;
  }

  /** A reader of other lines, in the same parse. */
  over(lines: Lines, holder: Holder = "body"): BlockReader {
    return new BlockReader(lines, holder, this.state, this.grammar);
  }

  /** Reads a block that was cut from the rows at hand, and moves past it. */
  consume(lines: Lines): Block[] {
    this.row = lines.to;
    return this.nested(lines);
  }

  inline(passage: Passage): Inline[] {
    return parseInline(passage, this.state);
  }

  /** From a row to the end of what has been read. */
  since(row: number): Position {
    return this.lines.position(row, this.row);
  }

  reportRow(row: number, fault: Fault): void {
    this.state.report(this.lines.position(row, row + 1), fault);
  }

  /** Keeps as plain text the rows from `row` to the one at hand, which a fault makes unreadable. */
  reject(row: number, at: Position, fault: Fault): void {
    this.blocks.push(this.rejected(row, at, fault));
  }

  /** The node for such rows. When the fault is far down in them, a note at their start says what it costs. */
  rejected(row: number, at: Position, fault: Fault): SystemMessage {
    this.state.report(at, fault);
    const own = this.lines.slice(row, this.row);
    const secondBreak = own.nextBlank(own.nextText(own.nextBlank(row)));
    if (secondBreak < own.to && at.start.line > own.position(secondBreak, secondBreak + 1).start.line) {
      const message = `All that starts here is left out of the document, because of the fault on line ${at.start.line}.`;
      this.reportRow(row, { rule: fault.rule, severity: "info", message, suggestion: "Mend that line." });
    }
    const value = own.trim().passage().text;
    return { type: "system_message", rule: fault.rule, value, position: this.since(row) };
  }

  /** Reports text that follows the construct just read with no blank line between. */
  expectBlank(
    construct: string,
    suggestion = "Add a blank line above this one, or indent it to continue the text.",
  ): void {
    if (this.lines.isBlank(this.row) || this.lines.isBlank(this.row - 1)) return;
    const message = `The ${construct} above runs into this line, with no blank line between them.`;
    this.reportRow(this.row, { rule: "missing-blank-line", message, suggestion });
  }
}
