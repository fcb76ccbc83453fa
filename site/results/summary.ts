import type { Element } from "hast";
import { h } from "../html.js";
import { joined, link, type Page } from "../page.js";
import type { TestedSpec } from "../site.js";
import { tallyOn } from "../verdicts/scoreboard.js";
import { rollUp } from "./badges.js";
import { score, sizeOf, specAnchor } from "./matrix.js";

/** The roll-up of a spec, under its title. */
export function specSummary(page: Page, spec: TestedSpec): Element {
  const { entrants, scoreboard } = page.site;
  const runners = scoreboard.runnersOf(spec.scope);
  const present = entrants.filter(({ implementation }) => runners.includes(implementation));
  const absent = entrants
    .filter((entrant) => !present.includes(entrant))
    .map(({ implementation, page: path }) => link(page, { path }, implementation.name));
  const cards = present.map(({ implementation, page: path }) => {
    const content = [h("b", implementation.name), " ", score(tallyOn(spec.scope, implementation))];
    return h("li", link(page, { path, anchor: specAnchor(spec) }, content));
  });
  return h(
    "div.summary",
    cards.length > 0 ? h("ul.cards", { ariaLabel: "Results" }, cards) : rollUp(spec.scope, runners, page),
    h(
      "p.aside",
      h("span", `${sizeOf(spec.scope)}.`, absent.length > 0 ? [" Not run on ", ...joined(absent, ", "), "."] : null),
      h("button.needs-script", { type: "button", dataAction: "fold" }, "Hide the cases’ steps"),
    ),
  );
}
