import { type Node, textOf } from "../../parser/tree.js";
import { drawnTables, type Page } from "../page.js";
import { defineRule, type Report } from "../rule.js";

/** The opening backticks, those that were meant to close them if any, and then the ones that open the next markup. */
const IN_LITERAL = /^``[^`]+(?:(``?)[^`]*)?[\s(]``[^`\s][^`]*``$/d;
const IN_OTHERS = /^[^`]*`[^`]*[^`\\](?:(`)[^`]*)?(?:[\s(]|(?<=[\s(]:[\w:-]{1,30}):)`+[^`\s][^`]*`+_{0,2}$/d;
const LONGEST = 1000;

export const runawayMarkup = defineRule({
  name: "runaway-markup",
  summary: "When closing backticks are missing, or touch a word, the markup runs on to the end of the next.",
  bad: "The ``volume``s and ``snapshots`` are listed.\n",
  good: "The ``volume``\\s and ``snapshots`` are listed.\n",
  *check(page) {
    for (const type of ["literal", "interpreted_text", "title_reference", "reference"] as const) {
      for (const { node } of page.all(type)) {
        const report =
          (node.type === "interpreted_text" ? node.value : textOf(node)).includes("`") && faultIn(page, node);
        if (report) yield report;
      }
    }
  },
});

function faultIn(page: Page, node: Node): Report | undefined {
  const { start, end } = node.position;
  // The source between the ends of such a node takes in other cells.
  if (start.line !== end.line && page.covers(drawnTables, start.line)) return undefined;
  const span = page.spanOf(node);
  const source = page.sourceOf(node);
  const match = source.length < LONGEST && (source.startsWith("``") ? IN_LITERAL : IN_OTHERS).exec(source);
  if (!match) return undefined;
  const [from, to] = match.indices?.[1] ?? [];
  if (from === undefined || to === undefined || (source.startsWith("``") && to - from < 2)) {
    return {
      at: { start: span.start, end: Math.min(span.end, page.lines.end(start.line)) },
      message: "This markup is not closed, so it runs on to the end of the next.",
      suggestion: "Close it with as many backticks as open it.",
    };
  }
  return {
    at: { start: span.start + from, end: span.start + to },
    message: "These backticks do not close the markup, so it runs on to the end of the next.",
    suggestion: 'Put no space before them, and a space, punctuation or "\\ " after them.',
  };
}
