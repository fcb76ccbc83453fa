import type { Element } from "hast";
import { counted } from "../../src/parser/counted.js";
import { h } from "../html.js";
import { joined, link, type Page, plainArticle } from "../page.js";
import { PATHS } from "../paths.js";
import { callout } from "../render/handlers/admonition.js";
import { startRendering } from "../render/render.js";
import { pill } from "../results/badges.js";
import { matrix } from "../results/matrix.js";
import type { Standing } from "../verdicts/tally.js";
import { documentTree } from "./contents.js";
import { article, colophon } from "./document.js";
import type { PageContent } from "./layout.js";
import { headingsOf, outline } from "./outline.js";

const MEANINGS: [Standing, string][] = [
  [
    "pass",
    "The implementation did what the case expects. For a group: every case passed, and every requirement has one.",
  ],
  ["fail", "It did something else. A known failure is still a failure."],
  ["error", "There is no verdict: the adapter crashed, hung or broke the protocol, or the case is faulty."],
  ["partial", "Nothing failed, but some cases are unsupported or not run, or some requirements are not covered."],
  ["stale", "The result is not of the case as it now reads."],
  ["unsupported", "The adapter lacks an operation that the case calls."],
  ["not-run", "There is no result for the case."],
  ["uncovered", "No case checks the requirement."],
];

function downloads(page: Page): Element {
  const { entrants } = page.site;
  const file = (path: string, text: string) => link(page, { path }, text, { download: true });
  const results = entrants.map(({ implementation, results: path }) => file(path, implementation.name));
  const more = results.length > 0 ? [" or the results of ", ...joined(results, ", ")] : [];
  return h("p.aside", "Download the ", file(PATHS.fixtures, "fixtures"), more, " as JSON.");
}

function conformance(page: Page): Element[] {
  const { tested, scoreboard, input } = page.site;
  const unreadable = (input.unreadable ?? []).map(({ message }) => h("li", message));
  const notice = callout("danger", "Some documents could not be read, and are not counted here", h("ul", unreadable));
  const notices = unreadable.length > 0 ? [notice] : [];
  if (tested.length === 0) return notices;
  const { uncovered } = scoreboard.everything;
  const gaps = link(page, { path: PATHS.uncovered }, counted(uncovered.length, "requirement"));
  const meanings = MEANINGS.map(([standing, meaning]) => h("div", h("dt", pill(standing)), h("dd", meaning)));
  const section = h(
    "div.conformance",
    h("h2", { id: "site.conformance" }, "Conformance"),
    matrix(page),
    uncovered.length > 0 ? h("p.aside", "No case covers ", gaps, ".") : null,
    downloads(page),
    h("details.meanings", { dataKey: "meanings" }, h("summary", "What the badges mean"), h("dl.fields", meanings)),
  );
  return [...notices, section];
}

/** The matrix, set into the top document if there is one. */
export function frontPage(page: Page): PageContent {
  const { top, title, settings, tested, navigation } = page.site;
  const lead = settings.description ? [h("p.lead", settings.description)] : [];
  const listsDocuments = top?.document.index.toctrees.length || navigation.root.children.length === 0;
  const documents = listsDocuments ? [] : [h("h2", { id: "site.documents" }, "Documents"), documentTree(page, 60)];
  const rendering = top && startRendering(page, top);
  const content = rendering
    ? article(rendering, [...lead, ...conformance(page)], true)
    : plainArticle(title, lead, conformance(page));
  content.children.push(...documents, ...(tested.length > 0 ? [] : [downloads(page)]));
  return {
    title,
    main: [content, top ? h("div", colophon(page, top)) : null],
    // A matrix of many implementations needs the outline's room.
    outline: rendering && tested.length === 0 ? outline(page, headingsOf(rendering)) : undefined,
  };
}

/** Stands under the top document's id, so that every document can be found by its id. */
export function topAliasPage(page: Page): PageContent {
  const title = page.site.top?.title ?? page.site.title;
  const pointer = h("p", "This document is on the ", link(page, { path: PATHS.front }, "front page"), ".");
  return { title, main: plainArticle(title, pointer), forward: PATHS.front };
}
