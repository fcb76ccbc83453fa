import type { Element, ElementContent } from "hast";
import type { RequirementFixture } from "../../src/parser/fixtures/types.js";
import { h } from "../html.js";
import { joined, link } from "../page.js";
import type { Rendering } from "../render/rendering.js";
import { jointStanding, rollUp } from "./badges.js";

const KEYWORD = /\b((?:MUST|SHALL|SHOULD)(?:\s+NOT)?|(?:NOT\s+)?RECOMMENDED|REQUIRED|MAY|OPTIONAL)\b/;

export function markKeywords(content: ElementContent): ElementContent[] {
  if (content.type === "element" && content.tagName !== "code")
    content.children = content.children.flatMap(markKeywords);
  if (content.type !== "text") return [content];
  return content.value
    .split(KEYWORD)
    .map((value, index) => (index % 2 ? h("b.keyword", value) : { type: "text", value }));
}

export function showRequirement(fixture: RequirementFixture, text: ElementContent[], rendering: Rendering): Element {
  const { site, runners } = rendering;
  const scope = site.scoreboard.scopeOf([fixture]);
  const elsewhere = new Map(scope.cases.map((each) => [site.placeOf(each).path, each] as const).reverse());
  elsewhere.delete(rendering.path);
  const cases = [...elsewhere.values()].map((each) => link(rendering, site.placeOf(each), each.id));
  return h(
    "div.requirement",
    { dataVerdict: jointStanding(scope, runners) },
    text.flatMap(markKeywords),
    h(
      "div.requirement-footer",
      rollUp(scope, runners, rendering),
      cases.length > 0 ? h("span", "Checked by ", joined(cases, ", ")) : null,
      link(rendering, site.placeOf(fixture), `§ ${site.nameOf(fixture)}`, { className: ["requirement-name"] }),
    ),
  );
}
