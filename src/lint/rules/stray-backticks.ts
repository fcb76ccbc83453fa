import { childrenOf, textOf } from "../../parser/tree.js";
import type { Page, Place } from "../page.js";
import { MARKUP_BOUNDARIES, proseMatches } from "../prose.js";
import { defineRule, type Report } from "../rule.js";
import { isRole } from "../vocabulary.js";

/** Double backticks, the end of a link, or a pair of single ones. A lone backtick may be meant. */
const UNREAD = /(?<!`)``(?!`)|(?<=\S)`_|(?<!`)`[^`\s][^`]{0,200}`(?!`)/g;
/** Backticks in quotes or brackets are being talked about. */
const MENTIONED = /^(?:(["'])`+\1|\(`+\)|“`+”|‘`+’)/;
/** Inside markup: a lone backtick at either end of a word. */
const SURPLUS = /^(?:`\w[^`]*|[^`]*[\w)]`)$/;

export const strayBackticks = defineRule({
  name: "stray-backticks",
  summary: "Backticks that touch a word outside or a space inside, or stand in other markup, are shown as typed.",
  bad: "Pass the``force`` flag.\n",
  good: "Pass the ``force`` flag.\n",
  *check(page) {
    const judged = new Set<Place | undefined>();
    for (const { match, at, place } of proseMatches(page, UNREAD)) {
      if (judged.has(place.parent) || MENTIONED.test(page.text.slice(at.start - 1, at.start + 4))) continue;
      judged.add(place.parent);
      if (!isExplained(page, place, match)) yield { at, ...adviceFor(place.parent?.node.type, match[0]) };
    }
    yield* surplusBackticks(page);
  },
});

function* surplusBackticks(page: Page): Generator<Report> {
  const literals = page.text.includes("```") ? page.all("literal") : [];
  for (const places of [literals, page.all("title_reference"), page.all("interpreted_text")]) {
    for (const { node } of places) {
      const text = node.type === "interpreted_text" ? node.value : textOf(node);
      if (!text.includes("`") || !SURPLUS.test(text) || /\\`|^```\w*\n/.test(page.sourceOf(node))) continue;
      yield {
        at: page.spanOf(node),
        message: "This markup has more backticks at one end than at the other, so one is shown as typed.",
        suggestion: "Close it with as many backticks as open it.",
      };
    }
  }
}

/** Another rule names the cause: markup that is not closed, a fence, or a role that lacks a colon. */
function isExplained(page: Page, { parent }: Place, match: RegExpExecArray): boolean {
  const node = parent?.node;
  if (!node || childrenOf(node).some((child) => child.type === "problematic")) return true;
  const before = match.input.slice(0, match.index).slice(-30);
  if (node.type === "title_reference" || /:[a-z-]+$/.test(before)) return true;
  if (isRole(/\{([a-z:-]+)\}$/.exec(before)?.[1] ?? "")) return true;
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
    suggestion: MARKUP_BOUNDARIES,
  };
}
