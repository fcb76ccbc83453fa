import type { Element } from "hast";
import { counted } from "../../src/parser/counted.js";
import type { RequirementFixture } from "../../src/parser/fixtures/types.js";
import { h } from "../html.js";
import { link, type Page, plainArticle } from "../page.js";
import { pill } from "../results/badges.js";
import { markKeywords } from "../results/requirement.js";
import type { PageContent } from "./layout.js";
import { outline } from "./outline.js";

function gap(page: Page, requirement: RequirementFixture): Element {
  const { site } = page;
  const name = link(page, site.placeOf(requirement), `§ ${site.nameOf(requirement)}`, {
    className: ["requirement-name"],
  });
  return h(
    "div.requirement",
    { dataVerdict: "uncovered" },
    h("p", markKeywords({ type: "text", value: requirement.text })),
    h("div.requirement-footer", pill("uncovered"), h("span", requirement.section), name),
  );
}

/** The requirements that no case covers, by document. */
export function uncoveredPage(page: Page): PageContent {
  const { scoreboard, navigation } = page.site;
  const { requirements, uncovered } = scoreboard.everything;
  const groups = navigation.order.flatMap(({ chapter, anchor, title }) => {
    const gaps = chapter ? scoreboard.scopeOf(chapter.fixtures).uncovered : [];
    return chapter && gaps.length > 0 ? [{ chapter, anchor, title, gaps }] : [];
  });
  const sections = groups.map(({ chapter, anchor, title, gaps }) =>
    h(
      "section",
      { id: anchor },
      h("h2", link(page, chapter, title)),
      gaps.map((requirement) => gap(page, requirement)),
    ),
  );
  const covered = `Cases cover ${requirements.length - uncovered.length} of ${counted(requirements.length, "requirement")}.`;
  const lead = h("p.lead", covered, uncovered.length > 0 ? " Nothing checks those below." : " None is left unchecked.");
  const title = "Requirements that no case covers";
  return {
    title,
    main: plainArticle(title, lead, sections),
    outline: outline(page, groups),
  };
}
