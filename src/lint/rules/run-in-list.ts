import type { Paragraph } from "../../parser/tree.js";
import type { Line } from "../lines.js";
import { isNext, type Marker, markerOf } from "../list-markers.js";
import { hasText } from "../prose.js";
import { defineRule, insert } from "../rule.js";

/** A line that ends before this column was not wrapped: the author meant to break it. */
const EARLY_BREAK = 56;
/** A line this short is a whole item, however deep its list is nested. */
const SHORT_ITEM = 40;
const MARKED_LINE = /\n(?:[-*+•‣⁃]|\(?[\w#]{1,2}[.)]) /;

export const runInList = defineRule({
  name: "run-in-list",
  fixable: true,
  summary: "A list right below a line of text becomes part of that paragraph.",
  bad: "A backup is one of:\n- full\n- incremental\n",
  good: "A backup is one of:\n\n- full\n- incremental\n",
  *check(page) {
    for (const { node, parent } of page.all("paragraph")) {
      if (!hasText(node, MARKED_LINE)) continue;
      const lines = page.linesOf(node);
      const inMarkup = linesInMarkup(node);
      const markers = lines.map((line) => (inMarkup.has(line.number) ? undefined : markerOf(line.text)));
      // A paragraph that opens with a number is a list that failed for another reason.
      const opening = markers[0]?.style;
      const inItem = parent?.node.type === "list_item";
      const index = markers.findIndex(
        (marker, at) => at > 0 && marker?.style !== opening && opensList(lines, markers, at, inItem),
      );
      const [line, marker] = [lines[index], markers[index]];
      if (!line || !marker) continue;
      const isAllItems = markers.slice(index).every((other) => other?.style === marker.style);
      yield {
        at: { start: line.start, end: line.start + marker.width - 1 },
        message: "This list runs into the paragraph above, and is shown as its text.",
        suggestion: "Put a blank line before the list.",
        // After "::", a blank line would make the items a quoted literal block.
        fix:
          isAllItems && !lines[index - 1]?.text.trimEnd().endsWith("::")
            ? insert(page.lines.start(line.number), page.lines.ending)
            : undefined,
      };
    }
  },
});

/** A line of a formula in an inline literal may start with a sign. */
function linesInMarkup({ children }: Paragraph): Set<number> {
  const numbers = new Set<number>();
  for (const { type, position } of children) {
    if (type !== "text") for (let line = position.start.line + 1; line <= position.end.line; line++) numbers.add(line);
  }
  return numbers;
}

/** A wrapped sentence may put a dash or a number at the start of a line, so one marker needs more evidence. */
function opensList(lines: Line[], markers: (Marker | undefined)[], index: number, inItem: boolean): boolean {
  const marker = markers[index];
  if (!marker || (marker.ordinal ?? 1) !== 1) return false;
  const above = lines[index - 1]?.text.trimEnd() ?? "";
  const next = markers.slice(index + 1, index + 8).findIndex((other) => isNext(marker, other));
  const isShort = (text: string) => text.length < EARLY_BREAK;
  const isEnd = /[.:?!：。]$/.test(above);
  if (marker.style === "+" && !/[:：]$/.test(above)) return next === 0 && !/[=+*/]/.test(above);
  if (next >= 0) return next === 0 || isEnd || isShort(above);
  if (marker.ordinal !== undefined) return /:$/.test(above) && marker.style === "1.";
  if (/[:：]$/.test(above)) return true;
  const isFormula = above.includes("=") || (/\d$/.test(above) && /^. +\d/.test(lines[index]?.text ?? ""));
  if (marker.style === "-") return inItem && index === 1 && above.length < SHORT_ITEM && !isFormula;
  return isEnd || (isShort(above) && !isFormula);
}
