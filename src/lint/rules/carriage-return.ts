import { defineRule } from "../rule.js";

export const carriageReturn = defineRule({
  name: "carriage-return",
  code: "D004",
  markdown: true,
  summary: "Lines end in a line feed alone. A file that was saved otherwise gets one finding.",
  bad: "Saved on Windows.\r\n",
  good: "Saved on Linux.\n",
  *check({ text, lines }) {
    if (!text.includes("\r")) return;
    const ends = Array.from({ length: lines.count - 1 }, (_, index) => lines.end(index + 1));
    const returns = ends.filter((end) => text[end] === "\r");
    const isHabit = returns.length > 1 && returns.length > ends.length / 2;
    const subject = isHabit ? `${returns.length} lines end` : "This line ends";
    for (const start of isHabit ? returns.slice(0, 1) : returns) {
      yield {
        at: { start, end: start },
        message: `${subject} in a carriage return.`,
        suggestion: "Save the file with LF line ends, or turn this rule off.",
      };
    }
  },
});
