import { type BlockQuote, type Node, textOf } from "../../parser/tree.js";
import { type Page, type Place, sibling } from "../page.js";
import { defineRule, type Report } from "../rule.js";

const QUOTING = /\b(?:quot(?:e|es|ed|ing)|says?|said|writes|wrote|reads|states|excerpt)\b[^.]*:$/i;

const LEAD_IN =
  /\b(?:quot\w+|says?|said|writes|wrote|reads|states|excerpt|follow\w*|below|example|e\.g|i\.e|like|this)\b[^.]*\.$/i;
const SENTENCES = /^\p{Lu}\p{Ll}*(?:\s+\S+){4}[\s\S]*\.$/u;

export const accidentalQuote = defineRule({
  name: "accidental-quote",
  summary: "A list or paragraph that is indented for no reason is shown as a quotation.",
  bad: "A backup is one of:\n\n  - full\n  - incremental\n",
  good: "A backup is one of:\n\n- full\n- incremental\n",
  *check(page) {
    for (const place of page.all("block_quote")) {
      const report = faultIn(page, place);
      if (report) yield report;
    }
  },
});

function faultIn(page: Page, place: Place<BlockQuote>): Report | undefined {
  const { children, directive } = place.node;
  const [first] = children;
  const parent = place.parent?.node;
  if (!first || !parent || directive || children.some((child) => child.type === "attribution")) return undefined;
  if (parent.type === "block_quote" && place.index === 0) return undefined;
  const before = sibling(place, -1);
  // Without a blank line above it, the parser has reported it.
  if (before && before.type !== "title" && before.position.end.line + 1 >= first.position.start.line) return undefined;
  const indent = page.indentOf(first);
  const itemText = lastItemText(before);
  const quoted = (what: string, suggestion: string): Report => ({
    at: page.firstLineOf(first),
    message: `This ${what} is indented, so it is shown as a quotation.`,
    suggestion,
  });
  const what = isList(first) ? "list" : "paragraph";
  if (itemText && (isList(first) || first.type === "paragraph") && indent < page.indentOf(itemText)) {
    return quoted(what, `To put it in the item above, indent it by ${page.indentOf(itemText) - indent} more.`);
  }
  const excess = before ? indent - page.indentOf(before.type === "title" ? parent : before) : 0;
  const outdent = excess > 0 ? `Move it ${excess} to the left.` : "Line it up with the text above.";
  if (isList(first) && children.every(isListOrQuote)) {
    return before?.type === "paragraph" && QUOTING.test(textOf(before).slice(-200)) ? undefined : quoted(what, outdent);
  }
  return first.type === "paragraph" && isStray(first, before, excess) ? quoted(what, outdent) : undefined;
}

/** Nobody sets a quotation off by one space. By two or three, only words that lead in to it tell it from a slip. */
function isStray(paragraph: Node, before: Node | undefined, excess: number): boolean {
  if (excess < 1 || excess > 3) return false;
  if (before?.type !== "paragraph") return excess === 1;
  const intro = textOf(before);
  if (excess === 1) return !intro.endsWith(":");
  return SENTENCES.test(intro) && SENTENCES.test(textOf(paragraph)) && !LEAD_IN.test(intro.slice(-200));
}

function isList(node: Node): boolean {
  return node.type === "bullet_list" || node.type === "enumerated_list";
}

function isListOrQuote(node: Node): boolean {
  return isList(node) || node.type === "block_quote";
}

function lastItemText(list: Node | undefined): Node | undefined {
  return list?.type === "bullet_list" || list?.type === "enumerated_list"
    ? list.children.at(-1)?.children[0]
    : undefined;
}
