import type { Position } from "unist";
import type { Message, Severity } from "./message.js";

interface MessageRule {
  /** The usual severity. A message is milder where docutils only informs, or where Sphinx may accept the markup. */
  severity: Severity;
  summary: string;
}

const error = (summary: string): MessageRule => ({ severity: "error", summary });
const warning = (summary: string): MessageRule => ({ severity: "warning", summary });
const info = (summary: string): MessageRule => ({ severity: "info", summary });

/** Every rule that reading, parsing, resolving and linking report under. */
export const parserRules = {
  encoding: warning("A file that is not valid UTF-8 is read as Windows-1252."),
  "nesting-limit": error("Blocks nest at most 100 deep."),
  "unexpected-indent": error("An indented block needs a blank line between it and the paragraph above."),
  "missing-blank-line": error("A list, quote, table or directive needs a blank line after it."),
  "title-underline": error("A title's underline and overline match, and are as long as the title."),
  "title-level": error("Title styles keep the order in which they first appear, and skip no level."),
  "misplaced-title": error("A section title cannot stand inside a list, quote, table or directive."),
  "misplaced-transition": error("A transition stands between two blocks of a section."),
  "literal-block": error('An indented or evenly quoted block follows "::".'),
  "malformed-table": error("A table's borders line up, and its text stays inside them."),
  "unclosed-markup": error("Inline markup that is opened must be closed."),
  "invalid-role": error("Interpreted text has one role, which accepts its text."),
  "invalid-directive": error("A directive gets the arguments, options and body that it takes."),
  "malformed-target": error("A target's name ends in a colon."),
  "invalid-substitution": error("A substitution is defined by one directive that gives inline content."),
  "duplicate-substitution": error("A substitution is defined once."),
  "circular-substitution": error("A substitution neither contains itself nor grows without bound."),
  "unknown-substitution": warning("A substitution is defined in the document, by Sphinx or in the settings."),
  "unknown-target": error("A reference names a target, section, footnote or citation."),
  "duplicate-target": error("A name leads to one place."),
  "circular-target": error("Targets that point at each other lead nowhere."),
  "anonymous-mismatch": error("There are as many anonymous targets as anonymous references."),
  "footnote-mismatch": error("Each automatic footnote reference has a footnote."),
  "bibliographic-field": error("A field that describes the document, such as its author or date, holds one paragraph."),
  "unknown-directive": info("A directive that is not known keeps its text. A likely misspelling is a warning."),
  "unknown-role": info("A role that is not known keeps its text. A likely misspelling is a warning."),
  "missing-file": warning("A file that a document includes or shows can be read."),
  "outside-root": warning("A document reads no file outside the root."),
  "invalid-include": warning("An include selects text that is there, and does not include itself."),
  "unresolved-reference": warning("A :ref:, :doc: or :term: leads to one place in the project."),
  "unresolved-toctree": warning("A toctree entry names a document of the project."),
} satisfies Record<string, MessageRule>;

export type ParserRule = keyof typeof parserRules;

/** What is wrong and what to do about it. */
export interface Fault {
  rule: ParserRule;
  message: string;
  suggestion: string;
  severity?: Severity;
}

/** The message for a fault at a node, or at any other place. */
export function messageAt(place: { position: Position; file?: string | undefined }, fault: Fault): Message {
  const { rule, message, suggestion, severity = parserRules[rule].severity } = fault;
  const result: Message = { rule, severity, message, position: place.position, suggestion };
  if (place.file) result.file = place.file;
  return result;
}
