import { defineRule, insert } from "../rule.js";

export const finalNewline = defineRule({
  name: "final-newline",
  code: "D005",
  fixable: true,
  markdown: true,
  summary: "The last line has a line end.",
  bad: "The end.",
  good: "The end.\n",
  *check({ lines }) {
    const { text, end } = lines.at(lines.count);
    if (text === "") return;
    yield {
      at: { start: end, end },
      message: "The last line has no line end.",
      suggestion: "Add one.",
      fix: insert(end, lines.ending),
    };
  },
});
