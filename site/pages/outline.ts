import type { Element } from "hast";
import type { Section } from "../../src/parser/tree.js";
import { fixturesUnder, mainSectionsOf, sectionsOf, titleOf } from "../chapter.js";
import { h } from "../html.js";
import { link, type Page, unseen } from "../page.js";
import type { Rendering } from "../render/rendering.js";
import { jointStanding } from "../results/badges.js";
import { type Standing, WORDS } from "../verdicts/tally.js";

export interface Heading {
  title: string;
  anchor: string | undefined;
  standing?: Standing | undefined;
  below?: Heading[];
}

/** The outline points out trouble, and is silent about the rest. */
const TROUBLE: Standing[] = ["fail", "error", "stale"];

export function headingsOf({ site, chapter, runners }: Rendering): Heading[] {
  const isTested = site.tested.some((spec) => spec.chapter === chapter);
  const headingOf = (section: Section): Heading => ({
    title: titleOf(section),
    anchor: section.ids?.[0],
    standing: isTested ? jointStanding(site.scoreboard.scopeOf(fixturesUnder(section, chapter)), runners) : undefined,
  });
  return mainSectionsOf(chapter).map((section) => ({
    ...headingOf(section),
    below: sectionsOf(section).map(headingOf),
  }));
}

function headingList(page: Page, headings: Heading[]): Element | null {
  const items = headings.map(({ title, anchor, standing, below = [] }) => {
    const isTrouble = standing && TROUBLE.includes(standing);
    const mark = isTrouble ? h("span.mark", { dataVerdict: standing }, unseen(` (${WORDS[standing]})`)) : null;
    return h("li", link(page, { path: page.path, anchor }, [h("span", title), mark]), headingList(page, below));
  });
  return items.length > 0 ? h("ul", items) : null;
}

export function outline(page: Page, headings: Heading[]): Element | undefined {
  if (headings.length === 0) return undefined;
  const properties = { id: "site.outline", ariaLabel: "On this page", popover: "auto" };
  return h("nav.outline", properties, h("p.eyebrow", "On this page"), headingList(page, headings));
}
