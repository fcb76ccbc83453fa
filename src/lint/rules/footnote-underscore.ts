import { isInside } from "../page.js";
import { proseMatches } from "../prose.js";
import { defineRule, insert } from "../rule.js";

export const footnoteUnderscore = defineRule({
  name: "footnote-underscore",
  fixable: true,
  summary: "A reference to a footnote or citation is plain text without an underscore after it and a space before it.",
  bad: "Clones share blocks [1].\n\n.. [1] Until they are written to.\n",
  good: "Clones share blocks [1]_.\n\n.. [1] Until they are written to.\n",
  *check(page) {
    const notes = [...page.nodes("footnote"), ...page.nodes("citation")];
    const labels = new Set(notes.map((note) => /\[(.+?)\]/.exec(page.firstLineOf(note).text)?.[1]));
    if (labels.size === 0) return;
    for (const { match, at, place } of proseMatches(page, /\[([\w#*.-]+)\](_?)/g)) {
      const [, label, underscore] = match;
      if (!labels.has(label)) continue;
      const isGlued = /[\p{L}\p{N}_.,)\]]/u.test(page.text[at.start - 1] ?? "");
      // `disks[1]` is an index, and a line that starts with `[1] ` is a list of sources.
      const opensParagraph = match.index === 0 && place.index === 0 && !isInside(place, "list_item");
      if (!underscore && (isGlued || opensParagraph)) continue;
      const isApart = /^(?:[\s.,;:!?)]|$)/.test(page.text.slice(at.end, at.end + 1));
      const isSafe =
        !underscore && isApart && /^\d+$/.test(label ?? "") && /[\s(]/.test(page.text[at.start - 1] ?? " ");
      yield {
        at,
        message: `"${match[0]}" is plain text, not a reference to the note [${label}].`,
        suggestion: underscore ? "Put a space on each side of it." : `Write "[${label}]_".`,
        fix: isSafe ? insert(at.end, "_") : undefined,
      };
    }
  },
});
