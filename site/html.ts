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
  return "type" in value
    ? value.type === "element" || value.type === "text" || value.type === "raw"
    : Array.isArray(value);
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
  const dot = selector.indexOf(".");
  const tagName = dot < 0 ? selector : selector.slice(0, dot);
  const children: ElementContent[] = [];
  const properties: Properties = dot < 0 ? {} : { className: selector.slice(dot + 1).split(".") };
  if (isChild(first)) append(children, first);
  else Object.assign(properties, first);
  append(children, rest);
  return { type: "element", tagName, properties, children };
}
