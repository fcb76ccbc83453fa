import { type BlockQuote, childrenOf, type Node, textOf } from "../../parser/tree.js";
import { type Page, type Place, sibling } from "../page.js";
import { defineRule, type Report } from "../rule.js";

/** The end of a paragraph that announces someone else's words. */
const QUOTING =
  /\b(?:quot(?:e|es|ed|ing)|says?|said|writes|wrote|reads|states|excerpt|according to|puts it|verbatim)\b[^.]*:$/i;
/** The end of a paragraph that points at what comes next, though it has no colon. */
const LEAD_IN =
  /\b(?:(?:quot\w+|says?|said|writes|wrote|reads|states|excerpt|follow\w*|below|example|e\.g|i\.e|like)\b[^.]*|this(?:\s+\w+)?)\.$/i;
const SENTENCE = /^\p{Lu}\p{Ll}*\s[\s\S]*\.$/u;
const LONG_SENTENCE = /^\p{Lu}\p{Ll}*(?:\s+\S+){4}[\s\S]*\.$/u;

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
  const { children } = place.node;
  const [first] = children;
  const parent = place.parent?.node;
  if (!first || !parent || isDeclared(place) || !(isList(first) || first.type === "paragraph")) return undefined;
  const before = sibling(place, -1);
  // Without a blank line above it, the parser has reported it.
  if (before && before.type !== "title" && before.position.end.line + 1 >= first.position.start.line) return undefined;

  const indent = page.indentOf(first);
  const itemText = lastItemText(before);
  const shortfall = itemText ? page.indentOf(itemText) - indent : 0;
  if (shortfall > 0) return quoted(page, first, `To put it in the item above, indent it by ${shortfall} more.`);

  const excess = before ? indent - page.indentOf(before.type === "title" ? parent : before) : 0;
  const report = quoted(page, first, excess > 0 ? `Move it ${excess} to the left.` : "Line it up with the text above.");
  const intro = before?.type === "paragraph" ? textOf(before) : undefined;
  if (first.type === "paragraph") return isStray(first, intro, excess) ? report : undefined;
  if (!children.every(isListOrQuote) || QUOTING.test(intro?.slice(-200) ?? "")) return undefined;
  // One item after a colon is less a list than a line that is set off, which a quotation does well enough.
  const isSetOff = excess > 1 && intro?.endsWith(":") && children.length === 1 && childrenOf(first).length === 1;
  return isSetOff ? { ...report, severity: "info" } : report;
}

function quoted(page: Page, first: Node, suggestion: string): Report {
  const message = `This ${isList(first) ? "list" : "paragraph"} is indented, so it is shown as a quotation.`;
  return { at: page.firstLineOf(first), message, suggestion };
}

/**
 * A directive, an attribution or an empty comment above shows that a quotation is meant.
 * One that opens another is judged with that one.
 */
function isDeclared(place: Place<BlockQuote>): boolean {
  const { node, parent, index } = place;
  const before = sibling(place, -1);
  if (before?.type === "comment" && before.value === "") return true;
  if (node.directive || node.children.some((child) => child.type === "attribution")) return true;
  return parent?.node.type === "block_quote" && index === 0;
}

/** Nobody sets a quotation off by one space. By two or three, only words that lead in to it tell it from a slip. */
function isStray(paragraph: Node, intro: string | undefined, excess: number): boolean {
  if (excess < 1 || excess > 3 || isDisplay(paragraph)) return false;
  if (excess === 1) return !intro?.endsWith(":");
  if (intro === undefined) return false;
  return SENTENCE.test(intro) && LONG_SENTENCE.test(textOf(paragraph)) && !LEAD_IN.test(intro.slice(-200));
}

/** A command or an address that stands alone is indented on purpose. */
function isDisplay(paragraph: Node): boolean {
  const [only, ...others] = childrenOf(paragraph);
  return others.length === 0 && (only?.type === "literal" || only?.type === "reference");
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
