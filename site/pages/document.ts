import { relative, sep } from "node:path";
import type { Element, ElementContent } from "hast";
import type { Chapter } from "../chapter.js";
import { type Child, h } from "../html.js";
import { ancestorsOf, type Branch } from "../navigation.js";
import { link, type Page } from "../page.js";
import { startRendering } from "../render/render.js";
import type { Rendering } from "../render/rendering.js";
import { specSummary } from "../results/summary.js";
import type { PageContent } from "./layout.js";
import { headingsOf, outline } from "./outline.js";

function isElement(content: ElementContent | undefined, tagName: string): content is Element {
  return content?.type === "element" && content.tagName === tagName;
}

/** The document, with `insert` under its title or, if `afterLead`, under the paragraphs that follow that. */
export function article(rendering: Rendering, insert: Element[], afterLead = false): Element {
  const { chapter } = rendering;
  const content = rendering.all([chapter.document.tree]);
  const titled = content.find((each) => isElement(each, "section"));
  if (!titled) content.unshift(h("div.heading", h("h1", chapter.title)));
  const siblings = titled?.children ?? content;
  let index = siblings.findIndex((each) => isElement(each, "div")) + 1;
  while (afterLead && isElement(siblings[index], "p")) index++;
  siblings.splice(index, 0, ...insert);
  return h("article.prose", content);
}

function breadcrumbs(page: Page, branch: Branch): Element | null {
  const items = ancestorsOf(branch).map(({ place, title, parent }) =>
    h("li", link(page, place, parent ? title : "Overview")),
  );
  return h("nav.breadcrumbs", { ariaLabel: "Breadcrumbs" }, h("ol", items));
}

function neighbour(page: Page, branch: Branch | undefined, rel: string, label: string): Element | null {
  return branch ? link(page, branch.place, [h("span.aside", label), " ", branch.title], { rel: [rel] }) : null;
}

export function colophon(page: Page, { document }: Chapter): Child {
  const { navigation, settings, input } = page.site;
  const index = navigation.order.findIndex(({ place }) => place.path === page.path);
  const path = relative(input.root, document.file).split(sep);
  const href = settings.sourceUrl?.replaceAll("{path}", path.map(encodeURIComponent).join("/"));
  const previous = neighbour(page, navigation.order[index - 1], "prev", "Previous");
  const next = neighbour(page, navigation.order[index + 1], "next", "Next");
  return [
    previous || next ? h("nav.neighbours", { ariaLabel: "Previous and next" }, previous, next) : null,
    h("p.colophon", "Source: ", h(href ? "a" : "span", { href }, path.join("/"))),
  ];
}

export function documentPage(page: Page, chapter: Chapter): PageContent {
  const { navigation, tested } = page.site;
  const rendering = startRendering(page, chapter);
  const branch = navigation.branches.get(page.path);
  const spec = tested.find((each) => each.chapter === chapter);
  const content = article(rendering, spec ? [specSummary(page, spec)] : []);
  return {
    title: chapter.title,
    main: [branch ? breadcrumbs(page, branch) : null, content, h("div", colophon(page, chapter))],
    outline: outline(page, headingsOf(rendering)),
  };
}
