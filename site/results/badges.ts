import type { Element, Properties } from "hast";
import { groupBy } from "../../src/parser/group-by.js";
import { h } from "../html.js";
import { joined, link, type Page, unseen } from "../page.js";
import { hrefTo, type Place } from "../paths.js";
import type { Implementation } from "../verdicts/implementation.js";
import { type Scope, tallyOn, verdictsOn } from "../verdicts/scoreboard.js";
import { describeBriefly, type Standing, standingOf, tallyOf, WORDS } from "../verdicts/tally.js";
import { isFailure, type Verdict } from "../verdicts/verdict.js";

/** What one implementation shows. Implementations with the same words share a pill. */
interface Mark {
  implementation: Implementation;
  standing: Standing;
  words: string;
  href?: string | undefined;
  properties?: Properties;
}

/** An icon and words: no standing is told by colour alone. */
export function pill(standing: Standing, words = WORDS[standing]): Element {
  return h("span.pill", { dataVerdict: standing }, h("span.words", words));
}

function countPhrase(count: number, total: number, isRest: boolean): string {
  if (count < total) return isRest ? `on the other ${count}` : `on ${count} of ${total}`;
  return total === 2 ? "on both" : `on all ${total}`;
}

/** Up to `most` names are spelt out. The eye gets a count for more, and a screen reader still gets each. */
function pills(marks: Mark[], most: (standing: Standing) => number): Element {
  const groups = [...groupBy(marks, ({ standing, words }) => `${standing} ${words}`).values()];
  groups.sort(([a], [b]) => Number(a.standing === "pass") - Number(b.standing === "pass"));
  const elements = groups.map((group) => {
    const [{ standing, words, href }] = group;
    const names = group.map(({ implementation }) => implementation.name);
    const isNamed = group.length <= most(standing);
    const members = group.map(({ implementation, properties }) =>
      h("span.badge", properties ?? {}, implementation.name, unseen(implementation.name ? `: ${words}` : words)),
    );
    const count = isNamed || marks.length === 1 ? "" : countPhrase(group.length, marks.length, group === groups.at(-1));
    return h(
      href ? "a.pill" : "span.pill",
      { dataVerdict: standing, href, title: isNamed ? undefined : names.join(", ") },
      h("span.words", { ariaHidden: "true" }, words),
      h(isNamed && names[0] ? "span.who.named" : "span.unseen", joined(members, ", ")),
      count ? h("span.who", { ariaHidden: "true" }, count) : null,
    );
  });
  return h("span.pills", joined(elements, " "));
}

const usually = (standing: Standing): number => (standing === "pass" ? 2 : 3);

/** Where a verdict is explained. */
export function placeOfVerdict({ site }: Page, verdict: Verdict): Place {
  const { path, anchor } = site.placeOf(verdict.fixture);
  if (!isFailure(verdict) || !verdict.result) return { path, anchor };
  return { path, anchor: `${anchor}.on.${site.scoreboard.implementations.indexOf(verdict.implementation) + 1}` };
}

export function verdictLink(page: Page, verdict: Verdict): Element {
  return link(page, placeOfVerdict(page, verdict), page.site.nameOf(verdict.fixture));
}

/** The badges of one case. Only these carry `data-case` and `data-status`. */
export function caseBadges(page: Page, verdicts: Verdict[], where: "heading" | "row"): Element {
  const marks = verdicts.map((verdict): Mark => {
    const { fixture, implementation, status } = verdict;
    const isLink = where === "row" && isFailure(verdict) && verdict.result;
    return {
      implementation,
      standing: status,
      words: WORDS[status],
      href: isLink ? hrefTo(page.path, placeOfVerdict(page, verdict)) : undefined,
      properties: { dataCase: fixture.id, dataStatus: status, dataImplementation: implementation.name || undefined },
    };
  });
  return pills(marks, where === "heading" ? usually : () => (verdicts.length > 1 ? 1 : 0));
}

/** The roll-up of a scope on each implementation. With `page`, a failing one leads to its first failure. */
export function rollUp(scope: Scope, implementations: Implementation[], page?: Page): Element {
  if (scope.cases.length === 0) return h("span.pills", pill("uncovered"));
  const marks = implementations.map((implementation): Mark => {
    const tally = tallyOn(scope, implementation);
    const standing = standingOf(tally);
    const words = standing === "pass" || tally.cases + tally.uncovered === 1 ? WORDS[standing] : describeBriefly(tally);
    const failure = verdictsOn(scope, implementation).find(isFailure);
    return {
      implementation,
      standing,
      words,
      href: page && failure && hrefTo(page.path, placeOfVerdict(page, failure)),
    };
  });
  return pills(marks, usually);
}

/** One standing for several implementations together. */
export function jointStanding(scope: Scope, implementations: Implementation[]): Standing {
  const statuses = implementations.flatMap((each) => verdictsOn(scope, each).map(({ status }) => status));
  return standingOf(tallyOf(statuses, scope.uncovered.length));
}
