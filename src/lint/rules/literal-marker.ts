import { type Node, textOf } from "../../parser/tree.js";
import { type Page, sibling } from "../page.js";
import { defineRule, type Report } from "../rule.js";

/** A shell prompt, an opening brace with more below, a section of an INI file, or a Python statement. */
const CODE = /^(?:\$ [a-z./]|[{[]\s*$|\{\s*["']|\[[\w:-]+\]\s*$|(?:def|class) \w+.*:\s*$|from [\w.]+ import \w)/;

export const literalMarker = defineRule({
  name: "literal-marker",
  summary: 'Code keeps its lines only after "::" and a blank line.',
  bad: "List the volumes:\n\n  $ volume list\n  $ volume list --all\n",
  good: "List the volumes::\n\n  $ volume list\n  $ volume list --all\n",
  *check(page) {
    yield* withOneColon(page);
    yield* withoutBlankLine(page);
  },
});

function* withOneColon(page: Page): Generator<Report> {
  for (const place of page.all("block_quote")) {
    const [first] = place.node.children;
    const intro = sibling(place, -1);
    if (!first || intro?.type !== "paragraph" || !isCode(page, first)) continue;
    const { end } = page.spanOf(intro);
    if (page.text[end - 1] !== ":" || page.text[end - 2] === ":") continue;
    yield {
      at: { start: end - 1, end },
      message: "After one colon, the code below is shown as a quotation, with its lines run together.",
      suggestion: 'End the paragraph with "::".',
    };
  }
}

function isCode(page: Page, node: Node): boolean {
  const isText = node.type === "paragraph" || node.type === "definition_list";
  return isText && node.position.end.line > node.position.start.line && CODE.test(page.firstLineOf(node).text);
}

function* withoutBlankLine(page: Page): Generator<Report> {
  for (const { node } of page.all("term")) {
    const line = page.firstLineOf(node);
    // A mistyped directive has a rule of its own.
    if (!textOf(node).endsWith("::") || /^(?:\.|[a-z]+-[a-z]+::)/.test(line.text)) continue;
    const end = line.start + line.text.lastIndexOf("::") + 2;
    yield {
      at: { start: end - 2, end },
      message: 'No blank line follows "::", so the block below is shown as a definition, not as literal text.',
      suggestion: 'Put a blank line after "::".',
    };
  }
}
