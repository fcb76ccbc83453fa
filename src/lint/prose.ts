import type { Paragraph, Text } from "../parser/tree.js";
import type { Page, Place } from "./page.js";
import type { Span } from "./rule.js";

export interface ProseMatch {
  match: RegExpExecArray;
  /** The match in the source, up to the end of its first line. */
  at: Span;
  place: Place<Text>;
}

/** The advice for inline markup that was not read. */
export const MARKUP_BOUNDARIES =
  'Markup needs a space or punctuation outside it, and no space inside. "\\ " is a space that is not shown.';

/** Text in these is either meant to be shown as typed, or has been reported by the parser. */
const NOT_PROSE = new Set(["literal", "problematic", "literal_block", "inline", "option_string", "option_argument"]);

/**
 * The matches of a global pattern in plain text, which is what was left when the markup had been read.
 * Only the page's `suspectText` is searched. What the author escaped with a backslash does not match.
 */
export function* proseMatches(page: Page, pattern: RegExp): Generator<ProseMatch> {
  for (const place of page.suspectText) {
    const { value } = place.node;
    if (value.search(pattern) < 0 || NOT_PROSE.has(place.parent?.node.type ?? "")) continue;
    const locate = locator(page, place.node);
    for (const match of value.matchAll(pattern)) {
      const at = locate(match);
      if (at) yield { match, at, place };
    }
  }
}

/** Whether a paragraph's own plain text, whose lines have no indent, matches somewhere. */
export function hasText({ children }: Paragraph, pattern: RegExp): boolean {
  for (const child of children) if (child.type === "text" && pattern.test(child.value)) return true;
  return false;
}

/** Finds a node's matches in the source, one after another. Each line of its value lies on a line of its own. */
function locator(page: Page, node: Text): (match: RegExpExecArray) => Span | undefined {
  const span = page.spanOf(node);
  let line = page.firstLineOf(node);
  let lineEnd = node.value.indexOf("\n");
  let from = 0;
  return (match) => {
    while (lineEnd >= 0 && lineEnd < match.index) {
      line = page.lines.at(line.number + 1);
      const lineStart = lineEnd + 1;
      lineEnd = node.value.indexOf("\n", lineStart);
      // In a table, other cells may come first.
      from = Math.max(0, line.text.indexOf(node.value.slice(lineStart, lineEnd < 0 ? undefined : lineEnd)));
    }
    const typed = match[0].split("\n", 1)[0] ?? "";
    const index = line.text.indexOf(typed, from);
    from = index < 0 ? line.text.length : index + typed.length;
    const start = line.start + index;
    const end = start + typed.length;
    return index >= 0 && end <= span.end && page.text[start - 1] !== "\\" ? { start, end } : undefined;
  };
}
