import { MARKUP_BOUNDARIES, proseMatches } from "../prose.js";
import { defineRule } from "../rule.js";

/** With a space inside both ends, or straight after a word. `2**a**b` and `** note ***` are neither. */
const UNREAD =
  /(?<![^\s(])\*\* \p{L}[\p{L}\p{N} ,.:'!-]{2,80} ?\*\*(?!\*)|(?<=\p{L}{2})\*\*\p{L}[\p{L}\p{N} ,'!-]{1,80}(?<! )\*\*(?![*\w])/gu;

export const strayAsterisks = defineRule({
  name: "stray-asterisks",
  summary: "Double asterisks that touch a word outside or a space inside are shown as typed.",
  bad: "This is**not reversible**.\n",
  good: "This is **not reversible**.\n",
  *check(page) {
    for (const { at } of proseMatches(page, UNREAD)) {
      yield {
        at,
        message: "These asterisks are not read as strong emphasis, so they are shown as typed.",
        suggestion: MARKUP_BOUNDARIES,
      };
    }
  },
});
