import { columnsOf } from "../lines.js";
import { verbatimBlocks } from "../page.js";
import { defineRule, replace } from "../rule.js";

export const tabIndent = defineRule({
  name: "tab-indent",
  code: "D003",
  fixable: true,
  summary: "Lines are indented with spaces. RST reads a tab as up to eight, whatever the editor shows.",
  bad: "Quota\n\tThe most that a project may use.\n",
  good: "Quota\n        The most that a project may use.\n",
  *check(page) {
    if (!page.text.includes("\t")) return;
    for (let number = 1; number <= page.lines.count; number++) {
      const line = page.lines.at(number);
      const indent = /^ *\t[ \t]*/.exec(line.text)?.[0];
      if (!indent || line.text.trim() === "") continue;
      const at = { start: line.start, end: line.start + indent.length };
      const width = columnsOf(indent);
      yield {
        at,
        message: "This line is indented with a tab.",
        suggestion: `Indent it with ${width} spaces, which is how it is read.`,
        // In code, such as a makefile, the tab may be what a reader of the source needs.
        fix: page.covers(verbatimBlocks, number) ? undefined : replace(at, " ".repeat(width)),
      };
    }
  },
});
