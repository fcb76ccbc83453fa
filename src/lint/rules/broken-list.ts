import type { Node } from "../../parser/tree.js";
import type { Line } from "../lines.js";
import { isNext, type Marker, markerOf } from "../list-markers.js";
import { type Page, type Place, sibling } from "../page.js";
import { defineRule, type Report } from "../rule.js";

/** `-v` and `1.5` are not items. */
const CRAMPED = /^(?:[-•](?=\p{Lu}\p{Ll}{2}|\p{Ll}{3,} \p{Ll})|(?:\d{1,2}|#)[.)](?=\p{L}{2}))/u;

export const brokenList = defineRule({
  name: "broken-list",
  summary: "A list whose items are wrapped, numbered or marked wrongly is shown as one paragraph.",
  bad: "1. Detach the volume from\nits instance.\n2. Delete it.\n",
  good: "1. Detach the volume from\n   its instance.\n2. Delete it.\n",
  *check(page) {
    for (const place of page.all("paragraph")) {
      const { node } = place;
      if (node.position.start.line === node.position.end.line) continue;
      const { text } = page.firstLineOf(node);
      const marker = markerOf(text);
      const report = marker ? unreadItem(page, place, marker) : CRAMPED.test(text) && crampedItems(page.linesOf(node));
      if (report) yield report;
    }
  },
});

function unreadItem(page: Page, place: Place, marker: Marker): Report | undefined {
  const [first, second, ...rest] = page.linesOf(place.node);
  if (!first || !second) return undefined;
  const next = markerOf(second.text);
  if (next && next.ordinal !== undefined && next.style !== marker.style) return undefined;
  if (next?.style === marker.style) {
    const suggestion = 'Number the items in order, or mark each with "#.".';
    return { at: second, message: "This number is out of order, so the list is shown as a paragraph.", suggestion };
  }
  const [before, after] = [sibling(place, -1), sibling(place, 1)];
  const report = {
    at: second,
    message: "This line is not indented under its item, so the item is shown as a paragraph.",
    suggestion: `Indent it by ${marker.width} spaces, to line up with the item's text.`,
  };
  if (rest.some((line) => isNext(marker, markerOf(line.text)))) return report;
  // "A. Smith wrote" and "Q. Why" open sentences.
  if (marker.style === "A." && !isNext(marker, markerAt(page, after))) return undefined;
  if (marker.style.includes("#") || [before, after].some((node) => node?.type === "enumerated_list")) return report;
  // Where each item is a paragraph of its own, the reader loses little. One note is enough for them all.
  return marker.ordinal === 1 ? { ...report, severity: "info" } : undefined;
}

function markerAt(page: Page, node: Node | undefined): Marker | undefined {
  return node && markerOf(page.firstLineOf(node).text);
}

function crampedItems(lines: Line[]): Report | undefined {
  const [first, second] = lines.filter((line) => CRAMPED.test(line.text));
  if (!first || !second) return undefined;
  const message = "No space follows these items' markers, so the list is shown as a paragraph.";
  return { at: first, message, suggestion: "Put a space after each marker." };
}
