import type { Element } from "hast";
import type { Entry, Table } from "../../../src/parser/tree.js";
import { h } from "../../html.js";
import { scrolling } from "../../page.js";
import { addResultColumns } from "../../results/driven-table.js";
import type { Rendering } from "../rendering.js";

export function entry({ children, morecols, morerows, align }: Entry, rendering: Rendering): Element {
  const spans = { colSpan: morecols ? morecols + 1 : undefined, rowSpan: morerows ? morerows + 1 : undefined };
  return h("td", { ...spans, dataAlign: align }, rendering.all(children));
}

function elementsOf(parent: Element): Element[] {
  return parent.children.filter((child) => child.type === "element");
}

function markHeadings(part: Element, stubColumns: number): void {
  for (const row of elementsOf(part)) {
    const cells = part.tagName === "thead" ? elementsOf(row) : elementsOf(row).slice(0, stubColumns);
    for (const cell of cells.filter(({ children }) => children.length > 0)) {
      cell.tagName = "th";
      cell.properties.scope = part.tagName === "thead" ? "col" : "row";
    }
  }
}

export function table(node: Table, rendering: Rendering): Element {
  const title = node.children.find((child) => child.type === "title");
  const parts = rendering
    .all(node.children.filter((child) => child !== title))
    .filter((part) => part.type === "element");
  for (const part of parts) markHeadings(part, node.stubColumns ?? 0);
  const driven = rendering.driven.get(node);
  if (driven) addResultColumns(parts, driven, rendering);
  const caption = title ? h("caption", rendering.all(title.children)) : null;
  return scrolling(h("table", { className: driven && ["driving"] }, caption, parts));
}
