import { type DefinitionList, textOf } from "../../parser/tree.js";
import type { Page, Place } from "../page.js";
import { defineRule } from "../rule.js";

/** A term that reaches this column was wrapped there. */
const WRAP_COLUMN = 60;
const SHORTEST_SENTENCE = 6;
const WORD = /^\p{L}[\p{Ll}']*,?$/u;

export const accidentalDefinition = defineRule({
  name: "accidental-definition",
  summary: "When a sentence's second line is indented further than its first, the first is shown as a term, in bold.",
  bad: "* The scheduler passes over each pool that has too little room for\n    the new volume.\n",
  good: "* The scheduler passes over each pool that has too little room for\n  the new volume.\n",
  *check(page) {
    for (const place of page.all("definition_list")) {
      for (const { children } of place.node.children) {
        const [term] = children;
        const definition = children.at(-1);
        const body = definition?.type === "definition" ? definition.children[0] : undefined;
        if (!term || body?.type !== "paragraph" || children.length > 2 || isGlossary(place)) continue;
        if (!isWrapped(page, textOf(term), term.position.start.line, page.firstLineOf(body).text)) continue;
        yield {
          at: page.firstLineOf(body),
          message: "This line is indented, so the line above is shown as a term, and this as its definition.",
          suggestion: `Move it ${page.indentOf(body) - page.indentOf(term)} to the left, to line up with the line above.`,
        };
      }
    }
  },
});

function isGlossary({ parent }: Place<DefinitionList>): boolean {
  return parent?.node.type === "directive" && parent.node.name === "glossary";
}

/** The first line is prose that stops in mid-sentence at the margin, and the second goes on with it. */
function isWrapped(page: Page, term: string, line: number, next: string): boolean {
  if (/[:.?!)]$/.test(term) || term.split(" ").filter((word) => WORD.test(word)).length < SHORTEST_SENTENCE)
    return false;
  if (/^\w+:\/\//.test(next)) return false;
  const goesOn = /^\p{Ll}/u.test(next) || /(?:,|\b(?:a|an|the|of|to|in|for|and|or|with|is|be|that|by))$/.test(term);
  return goesOn && page.lines.at(line).text.length + next.search(/\s|$/) >= WRAP_COLUMN;
}
