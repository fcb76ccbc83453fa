import type { Element } from "hast";
import { counted } from "../../src/parser/counted.js";
import { type Chapter, sectionsOf } from "../chapter.js";
import { h } from "../html.js";
import { link, type Page } from "../page.js";
import type { Finding } from "./workbench.js";

/** What the live server has to say, beside the site itself. */
export interface Report {
  revision: string;
  findings: Finding[];
  /** Of the settings, of unreadable documents and of adapters that did not start. */
  problems: string[];
  /** How many results are still to come. */
  waiting: number;
}

const MOST_FINDINGS = 50;

function anchorAt(line: number, parent: Parameters<typeof sectionsOf>[0]): string | undefined {
  const section = sectionsOf(parent).findLast(({ file, position }) => !file && position.start.line <= line);
  return section && (anchorAt(line, section) ?? section.ids?.[0]);
}

function findingItem(page: Page, finding: Finding, chapter: Chapter | undefined): Element {
  const { path, line, column, rule, severity, message, suggestion, excerpt } = finding;
  const where = `${path}:${line}:${column}`;
  const place = chapter && { path: chapter.path, anchor: anchorAt(line, chapter.document.tree) };

  return h(
    "li",
    { dataVerdict: severity === "error" ? "fail" : "stale" },
    h("span", h("b", severity), " ", message, " ", suggestion),
    h("span.aside", place ? link(page, place, where) : where, ` ${rule}`),
    excerpt?.text.trim() ? h("pre", excerpt.text) : null,
  );
}

/** A panel that floats, so that findings never move the text. It opens by itself for trouble on this page. */
export function overlay(page: Page, { revision, findings, problems, waiting }: Report): Element {
  const chapters = new Map(page.site.chapters.map((chapter) => [chapter.document.path, chapter]));
  const isHere = ({ path }: Finding) => chapters.get(path)?.path === page.path;
  const [here, elsewhere] = [findings.filter(isHere), findings.filter((finding) => !isHere(finding))];
  const words = [
    problems.length > 0 && counted(problems.length, "problem"),
    here.length > 0 && `${counted(here.length, "finding")} here`,
    elsewhere.length > 0 && `${counted(elsewhere.length, "finding")} elsewhere`,
    waiting > 0 && `running ${counted(waiting, "case")}`,
  ].filter(Boolean);
  const items = [
    ...problems.map((problem) => h("li", problem)),
    ...[...here, ...elsewhere].slice(0, MOST_FINDINGS).map((each) => findingItem(page, each, chapters.get(each.path))),
  ];
  const isTroubled = problems.length + here.length > 0;
  return h(
    "aside.live",
    { ariaLabel: "Live server", dataRevision: revision },
    h(
      "details",
      { open: isTroubled, dataKey: isTroubled ? "troubled" : "calm", dataVerdict: isTroubled ? "fail" : "not-run" },
      h("summary", `Live: ${words.join(", ") || "up to date"}`),
      h("ul", { tabIndex: 0 }, items.length > 0 ? items : h("li", "The linter has no findings.")),
    ),
  );
}
