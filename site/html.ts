import type { Element, ElementContent, Literal, Properties } from "hast";

/** Markup that is already escaped. */
export interface Raw extends Literal {
  type: "raw";
}

declare module "hast" {
  interface ElementContentMap {
    raw: Raw;
  }
  interface RootContentMap {
    raw: Raw;
  }
}

/** A string is always text, never markup. */
export type Child = ElementContent | string | null | undefined | readonly Child[];

function isChild(value: Child | Properties): value is Child {
  if (typeof value !== "object" || value === null) return true;
  return !("type" in value) ? Array.isArray(value) : ["element", "text", "raw"].includes(String(value.type));
}

function append(children: ElementContent[], child: Child): void {
  if (!child) return;
  if (typeof child === "string") children.push({ type: "text", value: child });
  else if ("type" in child) children.push(child);
  else for (const inner of child) append(children, inner);
}

/**
 * Makes an element from a selector such as `div.case`, optional properties, and children.
 * Unlike hastscript's, it takes children nested to any depth, and never mistakes a text node for properties.
 */
export function h(selector: string, first?: Child | Properties, ...rest: Child[]): Element {
  const [tagName = "div", ...className] = selector.split(".");
  const children: ElementContent[] = [];
  let properties: Properties = className.length > 0 ? { className } : {};
  if (isChild(first)) append(children, first);
  else properties = { ...properties, ...first };
  append(children, rest);
  return { type: "element", tagName, properties, children };
}
