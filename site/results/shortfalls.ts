import type { Element } from "hast";
import { groupBy } from "../../src/parser/group-by.js";
import { type Child, h } from "../html.js";
import { link, type Page } from "../page.js";
import { describeTally, type Standing, tallyOf, WORDS } from "../verdicts/tally.js";
import type { Verdict } from "../verdicts/verdict.js";
import { pill, verdictLink } from "./badges.js";
import { remarkOf, showReason } from "./failure.js";
import { markKeywords } from "./requirement.js";

type Kind = { title: string; standing: Standing; takes(verdict: Verdict): boolean };

const KINDS: Kind[] = [
  {
    title: "Unexplained failures",
    standing: "fail",
    takes: ({ status, result }) => status === "fail" && !result?.reason,
  },
  { title: "Errors", standing: "error", takes: ({ status }) => status === "error" },
  { title: "Known failures", standing: "fail", takes: ({ status, result }) => status === "fail" && !!result?.reason },
  { title: "Stale results", standing: "stale", takes: ({ status }) => status === "stale" },
  { title: "Unsupported cases", standing: "unsupported", takes: ({ status }) => status === "unsupported" },
  { title: "Cases not run", standing: "not-run", takes: ({ status }) => status === "not-run" },
];

const MOST_LINKS = 12;

function explanationOf(verdict: Verdict): string {
  const { fixture, result, status } = verdict;
  if (fixture.faults?.[0]) return `The case is faulty: ${fixture.faults[0].message}`;
  if (status === "not-run") return "The results do not list these cases.";
  return remarkOf(verdict) ?? result?.reason ?? result?.message ?? `The result says only “${WORDS[status]}”.`;
}

/** The sentences that failing cases check: what the implementation does not keep. */
function promisesOf(page: Page, verdicts: Verdict[]): Element[] {
  const { site } = page;
  const broken = new Set(verdicts.flatMap(({ fixture }) => site.scoreboard.requirementsOf(fixture)));
  return [...broken].map((requirement) => {
    const name = link(page, site.placeOf(requirement), `§ ${site.nameOf(requirement)}`, {
      className: ["requirement-name"],
    });
    return h("blockquote", h("p", markKeywords({ type: "text", value: requirement.text }), " ", name));
  });
}

function caseLinks(page: Page, verdicts: Verdict[], standing: Standing): Element {
  const links = verdicts.map((verdict) => h("li", verdictLink(page, verdict)));
  const count = pill(standing, describeTally(tallyOf(verdicts.map(({ status }) => status))));
  if (links.length <= MOST_LINKS) return h("div.cases", count, h("ul", links));
  return h("details.cases", h("summary", count), h("ul", links));
}

/** What kept cases from passing on one implementation, by the requirements that they check and by explanation. */
export function shortfalls(page: Page, verdicts: Verdict[]): Child[] {
  if (verdicts.every(({ status }) => status === "not-run")) return [];
  return KINDS.flatMap(({ title, standing, takes }) => {
    const checkedBy = (group: Verdict[]) => [...new Set(group.flatMap(({ fixture }) => fixture.requirements))].join();
    const explained = groupBy(verdicts.filter(takes), explanationOf);
    const cards = groupBy(explained, ([, group]) => (standing === "fail" ? checkedBy(group) : ""));
    const items = [...cards.values()].map((groups) =>
      h(
        "li",
        standing === "fail" ? promisesOf(page, groups[0][1]) : null,
        groups.map(([explanation, group]) => [
          h("p.reason", showReason(explanation)),
          caseLinks(page, group, standing),
        ]),
      ),
    );
    return items.length > 0 ? [h("h3.eyebrow", title), h("ul.shortfall-list", items)] : [];
  });
}
