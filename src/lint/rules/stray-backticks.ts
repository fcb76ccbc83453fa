import { childrenOf } from "../../parser/tree.js";
import type { Page, Place } from "../page.js";
import { MARKUP_BOUNDARIES, proseMatches } from "../prose.js";
import { defineRule, type Report } from "../rule.js";

/** Double backticks, the end of a link, or a pair of single ones. A lone backtick may be meant. */
const UNREAD = /(?<!`)``(?!`)|(?<=\S)`_|(?<!`)`[^`\s][^`]{0,200}`(?!`)/g;

export const strayBackticks = defineRule({
  name: "stray-backticks",
  summary: "Backticks that touch a word outside or a space inside, or stand in other markup, are shown as typed.",
  bad: "Pass the``force`` flag.\n",
  good: "Pass the ``force`` flag.\n",
  *check(page) {
    const judged = new Set<Place | undefined>();
    for (const { match, at, place } of proseMatches(page, UNREAD)) {
      if (judged.has(place.parent)) continue;
      judged.add(place.parent);
      if (!isExplained(page, place, match)) yield { at, ...adviceFor(place.parent?.node.type, match[0]) };
    }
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
    suggestion: MARKUP_BOUNDARIES,
  };
}
