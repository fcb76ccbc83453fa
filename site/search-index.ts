import { type Node, type Section, textOf } from "../src/parser/tree.js";
import { type Chapter, titleOf } from "./chapter.js";
import { hrefTo } from "./paths.js";
import type { Site } from "./site.js";

/** The format that client/search.ts reads. A passage is a section without its subsections, or a named fixture. */
type Passage = [fragment: string, heading: string, text: string];
type IndexedPage = [href: string, title: string, passages: Passage[]];

function passagesOf(chapter: Chapter, site: Site): Passage[] {
  const passages: Passage[] = [];
  const fragment = (anchor: string | undefined) => (anchor ? `#${encodeURIComponent(anchor)}` : "");
  const gather = (nodes: readonly Node[], section?: Section): void => {
    const text = nodes.map((node) => (node.type === "section" ? "" : textOf(node))).join(" ");
    // The rules of boxed tables and drawings would only fill the index.
    const words = text.replace(/[\s|]{2,}|[\n|]|[-+=]{4,}/g, " ").trim();
    if (section || words) passages.push([fragment(section?.ids?.[0]), section ? titleOf(section) : "", words]);
    for (const node of nodes) if (node.type === "section") gather(node.children.slice(1), node);
  };
  gather(chapter.document.tree.children);
  for (const [node, [fixture]] of chapter.fixturesAt) {
    if (!node.ids || (fixture?.kind !== "requirement" && fixture?.kind !== "case")) continue;
    const name = site.nameOf(fixture).replace(/\[.*/s, "");
    passages.push([fragment(node.ids[0]), `${fixture.kind === "case" ? "Case" : "§"} ${name}`, ""]);
  }
  return passages;
}

/** A script, because a page that is opened from a file may not fetch data. */
export function searchIndex(site: Site): string {
  const pages: IndexedPage[] = [
    ...site.chapters.map((chapter): IndexedPage => [hrefTo("", chapter), chapter.title, passagesOf(chapter, site)]),
    ...site.entrants.map(({ implementation: { name, run }, page: path }): IndexedPage => {
      const reasons = new Set(run.results.flatMap(({ reason }) => reason ?? []));
      return [hrefTo("", { path }), name, [["", "", [...reasons].join(" ")]]];
    }),
  ];
  const json = JSON.stringify(pages).replaceAll("<", "\\u003c");
  return `document.dispatchEvent(new CustomEvent("search-index", { detail: ${json} }));\n`;
}
