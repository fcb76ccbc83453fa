import { eastAsianWidth } from "get-east-asian-width";
import picocolors from "picocolors";
import type { Finding } from "../finding.js";
import type { Format } from "./format.js";

export const text: Format = function* (findings, { colour }) {
  const { bold, dim, red, yellow, cyan } = picocolors.createColors(colour);
  const tints = { error: red, warning: yellow, info: cyan };
  for (const finding of findings) {
    const { path, line, column, rule, severity, message, suggestion, excerpt } = finding;
    const tint = tints[severity];
    const gutter = " ".repeat(String(line).length + 2);
    yield `${bold(`${harmless(path)}:${line}:${column}:`)} ${tint(`${severity}:`)} ${harmless(message)} ${dim(`[${rule}]`)}\n`;
    if (excerpt?.text.trim()) {
      const [before, marked] = partsOf(finding, excerpt);
      yield `${dim(`  ${line} |`)} ${harmless(excerpt.text)}\n`;
      yield `${dim(`${gutter} |`)} ${" ".repeat(widthOf(before))}${tint("^".repeat(Math.max(1, widthOf(marked))))}\n`;
    }
    yield suggestion ? `${dim(`${gutter} =`)} ${harmless(suggestion)}\n\n` : "\n";
  }
};

/** The excerpt's text before the fault, and that of the fault. */
function partsOf(finding: Finding, { text, column }: Finding["excerpt"] & {}): [string, string] {
  const start = finding.column - column;
  const end = finding.endLine === finding.line ? finding.endColumn - column : text.length;
  return [text.slice(0, start), text.slice(start, end)];
}

/** A document's control characters must not steer the terminal. A tab becomes one space, to keep the marks in line. */
function harmless(words: string): string {
  return words.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => (/\s/.test(character) ? " " : "\ufffd"));
}

function widthOf(words: string): number {
  if (!/[^ -~]/.test(words)) return words.length;
  let width = 0;
  for (const character of words.replace(/\p{Mn}/gu, "")) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}
