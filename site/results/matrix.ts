import type { Element } from "hast";
import { counted } from "../../src/parser/counted.js";
import { type Child, h } from "../html.js";
import { link, type Page, scrolling } from "../page.js";
import type { Entrant, TestedSpec } from "../site.js";
import { type Implementation, NOBODY } from "../verdicts/implementation.js";
import { type Scope, tallyOn } from "../verdicts/scoreboard.js";
import { SHORTFALLS, shortfallsOf, standingOf, type Tally, WORDS } from "../verdicts/tally.js";
import { pill } from "./badges.js";

/** The tally's shares, in colour. The words beside it say the same. */
function bar(tally: Tally): Element {
  const shares = (["pass", ...SHORTFALLS, "uncovered"] as const)
    .filter((standing) => tally[standing] > 0)
    .map((standing) => h("span", { dataVerdict: standing, style: `flex-grow:${tally[standing]}` }));
  return h("span.bar", { ariaHidden: "true" }, shares);
}

export function score(tally: Tally): Element {
  const standing = standingOf(tally);
  const hasRun = tally.pass + tally.fail + tally.error > 0;
  if (!hasRun && tally.cases === Math.max(tally.stale, tally.unsupported, tally["not-run"])) {
    return h("span.score", pill(standing, WORDS[standing]));
  }
  const shortfalls = shortfallsOf(tally).map((words) => h("span", words));
  return h(
    "span.score",
    pill(standing, `${tally.pass}/${tally.cases} pass`),
    bar(tally),
    h("span.shortfalls", shortfalls),
  );
}

export function timeOf({ run }: Implementation): Child {
  const time = new Date(run.time ?? "");
  if (Number.isNaN(time.getTime())) return "time not recorded";
  const iso = time.toISOString();
  return h("time", { dateTime: iso }, `${iso.slice(0, 10)} ${iso.slice(11, 16)}\u00a0UTC`);
}

export function sizeOf({ cases, requirements }: Scope): string {
  return `${counted(requirements.length, "requirement")}, ${counted(cases.length, "case")}`;
}

/** The anchor of a spec on an implementation's page. */
export function specAnchor({ chapter }: TestedSpec): string {
  return `spec.${chapter.path.replace(/\.html$/, "").replace(/\s/g, "-")}`;
}

function columnHeading(page: Page, entrant: Entrant): Element {
  const { implementation } = entrant;
  const { version } = implementation.run.implementation;
  return h(
    "th",
    { scope: "col" },
    link(page, { path: entrant.page }, implementation.name),
    h("span.aside.version", { title: version }, version),
    h("span.aside", timeOf(implementation)),
  );
}

/** Specs by implementations. */
export function matrix(page: Page): Element {
  const { tested, entrants, scoreboard } = page.site;
  const { everything } = scoreboard;
  const row = (title: Child, scope: Scope, anchor?: string) => {
    const cells = entrants.map(({ implementation, page: path }) =>
      h("td", { dataName: implementation.name }, link(page, { path, anchor }, score(tallyOn(scope, implementation)))),
    );
    const heading = h("th", { scope: "row" }, title, h("span.aside", sizeOf(scope)));
    return h("tr", heading, entrants.length > 0 ? cells : h("td", score(tallyOn(scope, NOBODY))));
  };
  const headings = entrants.map((entrant) => columnHeading(page, entrant));
  const rows = tested.map((spec) => row(link(page, spec.chapter, spec.chapter.title), spec.scope, specAnchor(spec)));
  const table = h(
    entrants.length > 2 ? "table.matrix.wide" : "table.matrix",
    h("thead", h("tr", h("th", { scope: "col" }, "Spec"), headings.length > 0 ? headings : h("th", "Results"))),
    h("tbody", rows),
    tested.length > 1 || everything.unread || everything.uncovered.length > (tested[0]?.scope.uncovered.length ?? 0)
      ? h("tfoot", row("All specs", everything))
      : null,
  );
  return scrolling(table);
}
