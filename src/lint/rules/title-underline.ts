import { type Page, sibling } from "../page.js";
import { defineParserRule, type Report } from "../rule.js";

/** A short line that is no sentence. */
const TITLE = /^[\p{Lu}\p{N}].{2,70}[^.:,;!?]$/u;

export const titleUnderline = defineParserRule("title-underline", {
  code: "D000",
  bad: "Snapshots\n=====\n",
  good: "Snapshots\n=========\n",
  // The parser reports what docutils does. This fault is valid RST, so it is only a warning.
  check: partedUnderlines,
});

function* partedUnderlines(page: Page): Generator<Report> {
  for (const place of page.all("transition")) {
    const above = sibling(place, -1);
    if (above?.type !== "paragraph" || above.position.start.line !== above.position.end.line) continue;
    const title = page.firstLineOf(above).text.trimEnd();
    const at = page.firstLineOf(place.node);
    if (at.text.trimEnd().length !== title.length || title.length < 5 || !TITLE.test(title)) continue;
    yield {
      at,
      message: "A blank line parts this underline from its title, so they are shown as a paragraph and a rule.",
      suggestion: "Remove the blank line.",
      severity: "warning",
    };
  }
}
