import type { Line } from "../lines.js";
import { defineRule, type Report, replace } from "../rule.js";
import { ADMONITIONS, isDirective, PLAIN_WORDS } from "../vocabulary.js";

const DIRECTIVE = /^((?:\.|…|\. \.)+ *)?([a-z][\w-]*(?::[a-z][\w-]*)?)(::?)(?:\s+(.*))?$/i;
/** A label, a footnote or a substitution's definition. */
const OTHER_MARKUP = /^(\.\.|\.{3} +|\. +)(?:_[^:]+:(?:\s|$)|\[[\w#*-]+\]\s|\|[^|]+\|\s+[\w-]+::)/;

export const directiveDots = defineRule({
  name: "directive-dots",
  fixable: true,
  summary: "A directive, label or footnote that does not start with two dots and a space is shown as text.",
  bad: "..warning:: This erases the volume.\n",
  good: ".. warning:: This erases the volume.\n",
  *check(page) {
    for (const { node } of [...page.all("paragraph"), ...page.all("term")]) {
      // Most paragraphs start with a capital, and these faults never do.
      if (/[A-Z]/.test(page.text.charAt(page.lines.offsetOf(node.position.start)))) continue;
      const line = page.firstLineOf(node);
      const report = faultIn({ ...line, text: line.text.trimEnd() });
      if (report) yield report;
    }
  },
});

function faultIn({ text, start, end }: Line): Report | undefined {
  const dots = OTHER_MARKUP.exec(text)?.[1] ?? dotsOfDirective(text);
  if (dots === undefined) return undefined;
  const rest = text.slice(dots.length);
  // With a space and still one colon, the text would vanish into a comment.
  const hasOneColon = /^[a-z][\w:-]*(?<!:):(?:\s|$)/i.test(rest);
  const mended = `.. ${hasOneColon ? rest.replace(/:(?:\s.*)?$/, "::") : rest}`;
  return {
    at: { start, end },
    message: `This is shown as text, because ${dots === ".." ? "no space follows the two dots" : 'it does not start with ".. "'}.`,
    suggestion: `Write "${mended.replace(/(::|\]|: ).*/, "$1").trim()}".`,
    fix: dots.startsWith("..") && !hasOneColon ? replace({ start, end: start + dots.length }, ".. ") : undefined,
  };
}

function dotsOfDirective(text: string): string | undefined {
  const [, dots, name, colons, rest] = DIRECTIVE.exec(text) ?? [];
  if (!name) return undefined;
  if (dots === "..") return colons === "::" || isDirective(name) ? dots : undefined;
  if (colons !== "::" || !isDirective(name)) return undefined;
  if (dots) return dots.startsWith(".. ") ? undefined : dots;
  // Without dots, `Note::` and `code::` are fair ways to open a literal block.
  const isWord = ADMONITIONS.has(name.toLowerCase()) || PLAIN_WORDS.has(name) || !name.includes("-");
  return name === name.toLowerCase() && (rest || !isWord) ? "" : undefined;
}
