import type { Node } from "../../parser/tree.js";
import { type Page, verbatimBlocks } from "../page.js";
import { defineRule } from "../rule.js";

const FENCE = /^[ \t]*(?:`{3}|~{3}(?=[a-z]))[ \t]*([\w+#.-]*)[ \t]*$/gm;

export const markdownFence = defineRule({
  name: "markdown-fence",
  summary: "Code between Markdown's fences is shown as running text.",
  bad: "```ini\nvolumes = 10\n```\n",
  good: ".. code:: ini\n\n   volumes = 10\n",
  *check(page) {
    if (!page.text.includes("```") && !page.text.includes("~~~")) return;
    let isOpen = false;
    for (const match of page.text.matchAll(FENCE)) {
      const { line } = page.lines.pointAt(match.index);
      const [typed, language] = match;
      if (page.covers(notProse, line)) continue;
      const isClosing: boolean = isOpen && !language;
      isOpen = !isClosing && typed.includes("`");
      if (isClosing || isAdornment(page, line)) continue;
      yield {
        at: { start: match.index + typed.search(/\S/), end: match.index + typed.length },
        message: "This is a Markdown fence, which RST does not read as code.",
        suggestion: `Write "${language ? `.. code:: ${language}` : "::"}" and a blank line, and indent the code.`,
      };
    }
  },
});

function notProse(page: Page): Node[] {
  return [...verbatimBlocks(page), ...page.nodes("comment"), ...page.nodes("math_block")];
}

/** Three backticks may underline, and overline, a title of up to three characters. */
function isAdornment(page: Page, line: number): boolean {
  return page.covers(titles, line - 1) || page.covers(titles, line + 1);
}

function titles(page: Page): Node[] {
  return page.nodes("title").filter((title) => title.position.end.column - title.position.start.column <= 3);
}
