import type { Element } from "hast";
import type { ToctreeItem } from "../../../src/parser/resolve/link.js";
import type { Directive, Section } from "../../../src/parser/tree.js";
import { mainSectionsOf, sectionsOf, titleOf } from "../../chapter.js";
import { h } from "../../html.js";
import { link, type Page } from "../../page.js";
import type { Output, Rendering } from "../rendering.js";
import { remoteHref } from "../urls.js";

/** Deeper lists grow with the square of a site, and the outline of each page has the rest. */
const DEEPEST = 2;

function listOf(items: Element[]): Element | null {
  return items.length > 0 ? h("ul", items) : null;
}

function sectionItems(page: Page, path: string, sections: Section[], depth: number): Element[] {
  if (depth < 1) return [];
  return sections.map((section) =>
    h(
      "li",
      link(page, { path, anchor: section.ids?.[0] }, titleOf(section)),
      listOf(sectionItems(page, path, sectionsOf(section), depth - 1)),
    ),
  );
}

function toctreeItem(page: Page, item: ToctreeItem, depth: number, withSections: boolean): Element {
  const chapter = "document" in item ? page.site.chapterById(item.document) : undefined;
  const href = "url" in item ? remoteHref(item.url) : undefined;
  if (!chapter) return h("li", href ? h("a", { href }, item.title) : item.title);
  const children = depth > 1 ? page.site.links.children(chapter.document.id) : [];
  const below =
    children.length > 0
      ? children.map((child) => toctreeItem(page, child, depth - 1, withSections))
      : sectionItems(page, chapter.path, withSections ? mainSectionsOf(chapter) : [], depth - 1);
  return h("li", link(page, chapter, item.title), listOf(below));
}

function depthOf(option: string | undefined, usual: number): number {
  return Number(option) >= 1 ? Number(option) : usual;
}

export function toctree(node: Directive, rendering: Rendering): Output {
  const { options } = node;
  const items = rendering.site.links.toctree(rendering.chapter.document.id, node);
  if ("hidden" in options || items.length === 0) return [];
  const depth = Math.min(depthOf(options.maxdepth, DEEPEST), DEEPEST);
  const list = listOf(items.map((item) => toctreeItem(rendering, item, depth, !("titlesonly" in options))));
  return h("div.toctree", options.caption ? h("p.title", options.caption) : null, list);
}

function sectionHolding(node: Directive, sections: Section[]): Section | undefined {
  for (const section of sections) {
    const found = section.children.includes(node) ? section : sectionHolding(node, sectionsOf(section));
    if (found) return found;
  }
  return undefined;
}

/** The `contents` directive: the sections of this document or, with `local`, of this section. */
export function contents(node: Directive, rendering: Rendering): Output {
  const { chapter, path } = rendering;
  const holder = "local" in node.options ? sectionHolding(node, sectionsOf(chapter.document.tree)) : undefined;
  const sections = holder ? sectionsOf(holder) : mainSectionsOf(chapter);
  const list = listOf(sectionItems(rendering, path, sections, depthOf(node.options.depth, 6)));
  // What the outline also lists gives way to it on a wide screen.
  const isOutline = !holder || holder === sectionsOf(chapter.document.tree)[0];
  return list
    ? h(
        isOutline ? "div.toctree.topic.like-outline" : "div.toctree.topic",
        h("p.title", node.arguments.join(" ") || "Contents"),
        list,
      )
    : [];
}
