import { defineRule } from "../rule.js";

/** The line between a Markdown table's head and its body. */
const DELIMITER_ROW = /^\|? *:?-{3,}:? *(?:\| *:?-{3,}:? *)+\|? *$/;

export const markdownTable = defineRule({
  name: "markdown-table",
  summary: "A table in Markdown's form is shown as lines of text.",
  bad: "| State | Usable |\n| --- | --- |\n| error | no |\n",
  good: "===== ======\nState Usable\n===== ======\nerror no\n===== ======\n",
  *check(page) {
    if (!page.text.includes("|") || !/\| *:?---/.test(page.text)) return;
    for (const { node } of [...page.all("line_block"), ...page.all("paragraph")]) {
      const head = page.firstLineOf(node);
      if (!head.text.includes("|") || !DELIMITER_ROW.test(page.lines.at(head.number + 1).text.trim())) continue;
      yield {
        at: head,
        message: "This is a Markdown table, which RST shows as lines of text.",
        suggestion: 'Draw a grid or simple table, or use ".. list-table::".',
      };
    }
  },
});
