import type { Comment } from "../../parser/tree.js";
import { defineRule, replace } from "../rule.js";
import { ADMONITIONS, CODE_DIRECTIVES, isDirective, PLAIN_WORDS } from "../vocabulary.js";

/** Two dots, a name, what stands where `::` should, and the rest of the line. */
const HEAD = /^(\.\.\s+)((?:(?:py|c|cpp|js|std|rst):)?(?:code[ _]block|[a-z][\w-]*))((?:\s*[:;])*)(\s*)(.*)$/i;

export const directiveColons = defineRule({
  name: "directive-colons",
  fixable: true,
  summary: 'A directive without exactly "::" and a space after its name is a comment, so its content vanishes.',
  bad: ".. note: Back up first.\n",
  good: ".. note:: Back up first.\n",
  *check(page) {
    for (const { node } of page.all("comment")) {
      const line = page.firstLineOf(node);
      const [, dots = "", typed = "", marks = "", gap = "", rest = ""] = HEAD.exec(line.text.trimEnd()) ?? [];
      const name = typed.replace(/^(code)[ _]/i, "$1-");
      const certainty = typed && certaintyOf(name, marks.replace(/\s/g, ""), rest, node);
      if (!certainty) continue;
      const start = line.start + dots.length;
      const at = { start, end: start + typed.length + marks.length };
      const space = rest && !gap ? " " : "";
      yield {
        at,
        message: `This is a comment, not a "${name}" directive, so nothing of it is shown.`,
        suggestion: `Write ".. ${name}::"${space && " and a space"}. For a comment, put the two dots on a line of their own.`,
        // In `note:::ref:`, the third colon is a role's.
        fix: certainty === "sure" && !(space && marks.length > 2) ? replace(at, `${name}::${space}`) : undefined,
      };
    }
  },
});

/** A fix would publish the comment's text, so it takes more than a likely guess. */
function certaintyOf(name: string, marks: string, rest: string, comment: Comment): "sure" | "likely" | undefined {
  const lower = name.toLowerCase();
  const known = isDirective(name);
  const hasBody = comment.value.trim().includes("\n");
  const hasOptions = /^.*\n\s*:[\w-]+:(?:\s|$)/.test(comment.value);
  if (marks.length > 1) {
    if (known) return "sure";
    // `.. std::vector is used here` is a comment.
    return marks === ":::" || lower === "todo" ? "likely" : undefined;
  }
  if (hasOptions && name === lower && (known || marks)) return known ? "sure" : "likely";
  if (!known) return undefined;
  if (ADMONITIONS.has(lower)) {
    if (!marks) return !rest && hasBody ? "likely" : undefined;
    // `.. NOTE: keep this sorted` is how maintainers write to each other.
    if (name === name.toUpperCase()) return !rest && hasBody ? "likely" : undefined;
    if (name === lower) return rest || hasBody ? "sure" : undefined;
    return rest || hasBody ? "likely" : undefined;
  }
  if (name !== lower) return marks && !PLAIN_WORDS.has(lower) && !rest.includes(" ") ? "likely" : undefined;
  if (marks && !PLAIN_WORDS.has(name)) return "sure";
  return takes(name, rest, hasBody, marks) ? "likely" : undefined;
}

/** Whether the text after a name looks like that directive's argument, rather than the rest of a sentence. */
function takes(name: string, rest: string, hasBody: boolean, marks: string): boolean {
  if (/^(version|deprecated)/.test(name)) return /^v?\d/.test(rest);
  if (/^(image|figure|include|literalinclude)$/.test(name)) return /^\S+\.\w+$/.test(rest);
  if (CODE_DIRECTIVES.has(name)) return hasBody && !rest.includes(" ");
  // A list of contents that was written by hand is often kept in a comment.
  if (name === "contents") return marks !== "" && !hasBody;
  if (marks) return hasBody || /^[\w.-]*(\(.*\))?$/.test(rest);
  return !PLAIN_WORDS.has(name) && (rest ? name.startsWith("auto") && !rest.includes(" ") : hasBody);
}
