import type { Line } from "../lines.js";
import { hasText } from "../prose.js";
import { defineRule, insert, type Report } from "../rule.js";

const MARKED_LINE = /\n(?:\.\. |([=\-~^*#+"'])\1\1|\+-|=+ +=)/;
const EXPLICIT = /^\.\. +(?:([a-z][\w:-]*)::|(_[^:]+:)|(\[[\w#*-]+\])|\|[^|]+\| +[\w-]+::)(?:\s|$)/i;
const UNDERLINE = /^([=\-~^*#+"'])\1{3,}\s*$/;
const BORDER = /^(?:\+(?:-+\+){2,}|=+(?: +=+)+)\s*$/;

export const runInMarkup = defineRule({
  name: "run-in-markup",
  fixable: true,
  summary: "A directive, label, title or table right below a line of text becomes part of that paragraph.",
  bad: "Volumes can be resized.\n.. versionadded:: 3.42\n",
  good: "Volumes can be resized.\n\n.. versionadded:: 3.42\n",
  *check(page) {
    for (const { node } of page.all("paragraph")) {
      if (!hasText(node, MARKED_LINE)) continue;
      const lines = page.linesOf(node);
      const blankLineAbove = (line: Line) => insert(page.lines.start(line.number), page.lines.ending);
      for (const [index, line] of lines.entries()) {
        const above = lines[index - 1];
        const what = above && kindOf(line, above, index);
        if (!what) continue;
        yield what === "title" ? runIn(what, above) : { ...runIn(what, line), fix: blankLineAbove(line) };
        break;
      }
    }
  },
});

function kindOf(line: Line, above: Line, index: number): string | undefined {
  const [found, directive, target, footnote] = EXPLICIT.exec(line.text) ?? [];
  if (found) return (directive && "directive") || (target && "target") || (footnote && "footnote") || "definition";
  if (BORDER.test(line.text) && /[\p{L}][.:]?\s*$/u.test(above.text) && !above.text.includes("|")) return "table";
  const fits = Math.abs(line.text.trimEnd().length - above.text.trimEnd().length) <= 3;
  return index > 1 && fits && UNDERLINE.test(line.text) && /^\p{L}.*[^.]$/u.test(above.text) ? "title" : undefined;
}

function runIn(what: string, line: Line): Report {
  return {
    at: line,
    message: `This ${what} runs into the paragraph above, and is shown as its text.`,
    suggestion: "Put a blank line before it.",
  };
}
