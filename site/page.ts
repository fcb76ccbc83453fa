import type { Element, Properties } from "hast";
import { type Child, h } from "./html.js";
import { hrefTo, type Place } from "./paths.js";
import type { Site } from "./site.js";

/** The page being made. */
export interface Page {
  site: Site;
  path: string;
}

export function link({ path }: Page, place: Place, content: Child, properties: Properties = {}): Element {
  return h("a", { href: hrefTo(path, place), ...properties }, content);
}

/** Text for screen readers alone. */
export function unseen(text: string): Element {
  return h("span.unseen", text);
}

export function joined(items: readonly Child[], separator: string): Child[] {
  return items.flatMap((item, index) => (index > 0 ? [separator, item] : [item]));
}

/** A table that scrolls sideways by itself, with the keyboard too. */
export function scrolling(table: Element): Element {
  return h("div.scrolls", { tabIndex: 0 }, table);
}

/** The body of a page that is not a document's. */
export function plainArticle(title: string, ...content: Child[]): Element {
  return h("article.prose", h("div.heading", h("h1", title)), content);
}
