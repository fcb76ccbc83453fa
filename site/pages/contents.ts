import type { Element } from "hast";
import { counted } from "../../src/parser/counted.js";
import { h } from "../html.js";
import { type Branch, descendantsOf } from "../navigation.js";
import { link, type Page, plainArticle } from "../page.js";
import { PATHS } from "../paths.js";
import type { PageContent } from "./layout.js";
import { outline } from "./outline.js";

function branchList(page: Page, branches: Branch[], isDeep: boolean): Element {
  const items = branches.map((branch) => {
    const { title, place, children, anchor } = branch;
    const isHere = place.path === page.path;
    const name = isHere ? h("b", title) : link(page, place, title);
    const below = isDeep
      ? branchList(page, children, isDeep)
      : h("span.aside", ` ${counted(descendantsOf(branch).filter(({ chapter }) => chapter).length, "document")}`);
    const id = page.path === PATHS.contents ? anchor : undefined;
    return h(
      "li",
      { id, className: children.length > 0 ? ["group"] : undefined },
      name,
      children.length > 0 ? below : null,
    );
  });
  return h("ul", items);
}

/** Every document or, when there are more than `most`, the first level of them. */
export function documentTree(page: Page, most = Number.POSITIVE_INFINITY): Element {
  const { navigation, chapters } = page.site;
  const { children } = navigation.root;
  const rest = children.length > most ? h("p", link(page, { path: PATHS.contents }, "All documents…")) : null;
  return h("div.toctree", branchList(page, children.slice(0, most), chapters.length <= most), rest);
}

export function contentsPage(page: Page): PageContent {
  const { navigation, chapters } = page.site;
  const title = "All documents";
  const groups = navigation.root.children.filter(({ children }) => children.length > 0);
  const lead = h("p.lead", `${counted(chapters.length, "document")}, in reading order.`);
  return {
    title,
    main: plainArticle(title, lead, documentTree(page)),
    outline: outline(page, groups),
  };
}
