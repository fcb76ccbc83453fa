import type { Line } from "../lines.js";
import { type Page, verbatimBlocks } from "../page.js";
import { defineRule, replace } from "../rule.js";

export const trailingWhitespace = defineRule({
  name: "trailing-whitespace",
  code: "D002",
  fixable: true,
  markdown: true,
  summary: "A line does not end in white space.",
  bad: "Volumes are thin by default.  \n",
  good: "Volumes are thin by default.\n",
  *check(page) {
    const { lines, text } = page;
    for (let number = 1; number <= lines.count; number++) {
      const last = text.charCodeAt(lines.end(number) - 1);
      if (last !== 0x20 && last !== 0x09 && last !== 0xa0) continue;
      const line = lines.at(number);
      const at = { start: line.start + line.text.trimEnd().length, end: line.end };
      if (page.isMarkdown && hasMeaning(page, line)) continue;
      // RST drops it in every kind of block. But between a CR and a LF, it keeps two line ends apart.
      const isSafe = text[at.start - 1] !== "\r" || text[at.end] !== "\n";
      const fix = isSafe && !(page.isMarkdown && last === 0xa0) ? replace(at, "") : undefined;
      yield { at, message: "This line ends in white space.", suggestion: "Remove it.", fix };
    }
  },
});

/** In Markdown, code and front matter keep their white space, and two spaces or a backslash would break a line. */
function hasMeaning(page: Page, line: Line): boolean {
  const frontMatter = page.spec.document.tree.frontMatter;
  if (frontMatter !== undefined && line.number <= frontMatter.split("\n").length + 1) return true;
  if (page.covers(verbatimBlocks, line.number) || line.text.trimEnd().endsWith("\\")) return true;
  return line.text.endsWith("  ") && line.text.trim() !== "" && page.lines.at(line.number + 1).text.trim() !== "";
}
