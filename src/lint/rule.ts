import type { Severity } from "../parser/message.js";
import { type ParserRule, parserRules } from "../parser/rules.js";
import type { Page } from "./page.js";

/** A stretch of a document's text, by offsets. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

/** What a rule says of one fault. */
export interface Report {
  at: Span;
  message: string;
  suggestion: string;
  /** Mends this fault and changes nothing else. */
  fix?: Edit | undefined;
  /** For a fault that is milder than the rule's usual one. */
  severity?: Severity;
}

export interface Rule {
  name: string;
  summary: string;
  severity: Severity;
  /** A matter of taste: it runs only when it is given a grade. */
  optIn?: true;
  /** Its code in doc8. */
  code?: string;
  /** It has a `fix` for some of what it finds. */
  fixable?: true;
  /** Its `check` makes sense for Markdown too. */
  markdown?: true;
  bad: string;
  good: string;
  /** The other files of the project that the examples stand in, by path. */
  beside?: Record<string, string>;
  /** Absent where an earlier stage finds the faults, and leaves messages under this rule's name. */
  check?(page: Page): Iterable<Report>;
}

/** A rule is a warning unless it says otherwise. */
export function defineRule(rule: Omit<Rule, "severity"> & { severity?: Severity }): Rule {
  return { severity: "warning", ...rule };
}

/** A rule whose faults the parser finds. Those that docutils reports too have doc8's code for them. */
export function defineParserRule(name: ParserRule, rest: Omit<Rule, "name" | "summary" | "severity">): Rule {
  return { name, ...parserRules[name], ...rest };
}

export function replace(span: Span, text: string): Edit {
  return { start: span.start, end: span.end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}
