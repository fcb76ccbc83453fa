import type { Element } from "hast";
import type { DefinitionListItem, EnumeratedList, ListItem, OptionGroup } from "../../../src/parser/tree.js";
import { h } from "../../html.js";
import { joined } from "../../page.js";
import type { Rendering } from "../rendering.js";

const NUMBERINGS = { arabic: undefined, loweralpha: "a", upperalpha: "A", lowerroman: "i", upperroman: "I" };

export function enumeratedList({ children, enumtype, start }: EnumeratedList, rendering: Rendering): Element {
  return h("ol", { type: NUMBERINGS[enumtype], start }, rendering.all(children));
}

export function listItem({ children, checked }: ListItem, rendering: Rendering): Element {
  if (checked === undefined) return h("li", rendering.all(children));
  const box = h("input", { type: "checkbox", checked, disabled: true, ariaLabel: checked ? "Done" : "Not done" });
  return h("li.task", box, rendering.all(children));
}

/** A classifier is a sibling of its term in the tree, and a part of it in HTML. */
export function terms({ children }: DefinitionListItem, rendering: Rendering): Element {
  const item = h("div");
  for (const child of children) {
    const term = item.children.at(-1);
    const parent = child.type === "classifier" && term?.type === "element" ? term : item;
    parent.children.push(...rendering.all([child]));
  }
  return item;
}

export function optionGroup({ children }: OptionGroup, rendering: Rendering): Element {
  return h("dt", joined(rendering.all(children), ", "));
}
