import { quote } from "../../parser/names.js";
import { textOf } from "../../parser/tree.js";
import { type Page, type Place, sibling } from "../page.js";
import { defineRule } from "../rule.js";

export const markdownHeading = defineRule({
  name: "markdown-heading",
  summary: "A heading in Markdown's form is shown as a paragraph.",
  bad: "## Quotas\n",
  good: "Quotas\n======\n",
  *check(page) {
    for (const place of page.all("paragraph")) {
      const parent = place.parent?.node.type;
      if (parent !== "root" && parent !== "section") continue;
      const line = page.firstLineOf(place.node);
      const [, hashes, title] = /^(#{1,6}) +([\p{L}\p{N}`*].*)$/u.exec(line.text) ?? [];
      if (!title || (hashes === "#" && !isHeading(page, place, title))) continue;
      yield {
        at: line,
        message: "This is a Markdown heading, which RST shows as a paragraph.",
        suggestion: `Write ${quote(title.replace(/[ #]+$/, ""))} on a line of its own, and underline it.`,
      };
    }
  },
});

/** One `#` may also be a root prompt, a comment of some code, or the word "number". */
function isHeading(page: Page, place: Place, title: string): boolean {
  const { start, end } = place.node.position;
  if (end.line > start.line && page.lines.at(start.line + 1).text.startsWith("#")) return false;
  const before = sibling(place, -1);
  if (before?.type === "paragraph" && textOf(before).endsWith(":")) return false;
  const isWords = !/[=|$]|\s-|[.:;]$/.test(title) && title.split(" ").length <= 10;
  return isWords && (before === undefined || !/^\p{Ll}/u.test(title));
}
