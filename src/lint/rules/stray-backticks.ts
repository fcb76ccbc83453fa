import { childrenOf, textOf } from "../../parser/tree.js";
import type { Page, Place } from "../page.js";
import { proseMatches } from "../prose.js";
import { defineRule, type Report } from "../rule.js";

/** Double backticks, the end of a link, or a pair of single ones. A lone backtick may be meant. */
const UNREAD = /(?<!`)``(?!`)|(?<=\S)`_|(?<!`)`[^`\s][^`]{0,200}`(?!`)/g;

export const strayBackticks = defineRule({
  name: "stray-backticks",
  summary: "Backticks that touch a word outside or a space inside, or stand in other markup, are shown as typed.",
  bad: "Pass the``force`` flag.\n",
  good: "Pass the ``force`` flag.\n",
  *check(page) {
    const reported = new Set<Place | undefined>();
    for (const { match, at, place } of proseMatches(page, "`", UNREAD)) {
      if (reported.has(place.parent) || isExplained(page, place, match)) continue;
      reported.add(place.parent);
      yield { at, ...adviceFor(place.parent?.node.type, match[0]) };
    }
    yield* overruns(page);
  },
});

/** Another rule names the cause: markup that is not closed, a fence, or a role that lacks a colon. */
function isExplained(page: Page, { parent }: Place, match: RegExpExecArray): boolean {
  const node = parent?.node;
  if (!node || childrenOf(node).some((child) => child.type === "problematic")) return true;
  if (node.type === "title_reference" || /:[a-z-]+$/.test(match.input.slice(0, match.index).slice(-30))) return true;
  // TeX opens a quotation with two backticks.
  return page.sourceOf(node).includes("```") || (match[0] === "``" && match.input.includes("''", match.index));
}

function adviceFor(parent: string | undefined, typed: string): Pick<Report, "message" | "suggestion"> {
  if (parent === "strong" || parent === "emphasis" || parent === "reference") {
    return {
      message: "These backticks are shown as typed, because RST does not nest inline markup.",
      suggestion: "Close the outer markup before them, or drop them.",
    };
  }
  if (typed === "`_") {
    return {
      message: "This ends a link that was never opened, so it is shown as typed.",
      suggestion: "Open the link with a backtick that has a space before it and none after it.",
    };
  }
  return {
    message: "These backticks are not read as markup, so they are shown as typed.",
    suggestion:
      'Markup needs a space or punctuation outside it, and no space inside. "\\ " is a space that is not shown.',
  };
}

/** Where closing backticks touch a word, the markup runs on to the next ones. */
function* overruns(page: Page): Generator<Report> {
  const spans = [...page.nodes("literal"), ...page.nodes("interpreted_text"), ...page.nodes("title_reference")];
  for (const node of spans) {
    const text = node.type === "interpreted_text" ? node.value : textOf(node);
    if (!text.includes("`")) continue;
    const source = page.sourceOf(node);
    const pattern = source.startsWith("``")
      ? /^``[^`]+(``)[^`]*[\s(]``[^`\s]/d
      : /^[^`]*`[^`]*[^`\\](`)[^`]*[\s(:]`+[^`\s]/d;
    const [start, end] = pattern.exec(source)?.indices?.[1] ?? [];
    if (start === undefined || end === undefined) continue;
    const offset = page.spanOf(node).start;
    // With a space before them and none after, these open the next markup: the closing ones are missing.
    const isOpening = /[\s:]/.test(source[start - 1] ?? "") && /\S/.test(source[end] ?? "");
    if (isOpening) continue;
    yield {
      at: { start: offset + start, end: offset + end },
      message: "These backticks do not close the markup, so it runs on to the next ones.",
      suggestion: 'Put no space before them, and a space, punctuation or "\\ " after them.',
    };
  }
  yield* unclosed(page);
}

/** Where closing backticks are missing or too few, the next markup's serve. */
function* unclosed(page: Page): Generator<Report> {
  for (const node of [...page.nodes("literal"), ...page.nodes("interpreted_text"), ...page.nodes("reference")]) {
    const at = page.spanOf(node);
    const source = page.text.slice(at.start, at.end);
    const pattern = source.startsWith("``")
      ? /^``[^`]+(?:`[^`]*)?\s\(?``[^`\s][^`]*``$/
      : /^[^`]*`[^`]+\s\(?(?::[\w:-]+:)?`[^`\s][^`]*`_{0,2}$/;
    if (!pattern.test(source)) continue;
    yield {
      at: { start: at.start, end: Math.min(at.end, page.firstLineOf(node).end) },
      message: "This markup is not closed, so it runs on to the end of the next.",
      suggestion: "Close it with as many backticks as open it.",
    };
  }
}
