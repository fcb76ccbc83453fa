import type { Element } from "hast";
import { type Child, h } from "../html.js";
import { ancestorsOf, type Branch } from "../navigation.js";
import { link, type Page } from "../page.js";
import { PATHS, type Place } from "../paths.js";

/** The most entries in one list. A site with no more documents than this shows them all. */
const LONGEST = 30;

function item(page: Page, place: Place, title: string, below?: Child): Element {
  const isCurrent = place.path === page.path && !place.anchor;
  return h("li", link(page, place, title, { ariaCurrent: isCurrent ? "page" : undefined }), below);
}

/** Only the branches that lead to this page are open, and a long list shows the part around it. */
function branchList(page: Page, { children }: Branch, trail: Branch[]): Element | null {
  if (children.length === 0) return null;
  const here = children.findIndex((child) => trail.includes(child));
  const start = Math.max(0, Math.min(here - LONGEST / 2, children.length - LONGEST));
  const more = (count: number, next: Branch | undefined) =>
    count > 0 ? h("li.more", link(page, { path: PATHS.contents, anchor: next?.anchor }, `${count} more…`)) : null;
  const items = children.slice(start, start + LONGEST).map((child) => {
    const isOpen = trail.includes(child) || page.site.chapters.length <= LONGEST;
    const element = item(page, child.place, child.title, isOpen ? branchList(page, child, trail) : null);
    if (child.children.length > 0) element.properties.className = [isOpen ? "open" : "closed"];
    return element;
  });
  return h("ul", more(start, children[0]), items, more(children.length - start - LONGEST, children[start + LONGEST]));
}

export function sidebar(page: Page): Element {
  const { navigation, entrants, scoreboard } = page.site;
  const current = navigation.branches.get(page.path);
  const documents = branchList(page, navigation.root, current ? [...ancestorsOf(current), current] : []);
  const implementations = entrants.map(({ implementation, page: path }) => item(page, { path }, implementation.name));
  const hasResults = scoreboard.everything.cases.length > 0 && entrants.length > 0;
  return h(
    "nav.sidebar",
    { id: "site.sidebar", ariaLabel: "Site", popover: "auto" },
    h(
      "ul",
      item(page, { path: PATHS.front }, "Overview"),
      item(page, { path: PATHS.contents }, "All documents"),
      scoreboard.everything.requirements.length > 0 ? item(page, { path: PATHS.uncovered }, "Coverage") : null,
    ),
    documents ? [h("p.eyebrow", "Documents"), documents] : null,
    hasResults ? [h("p.eyebrow", "Implementations"), h("ul", implementations)] : null,
  );
}
