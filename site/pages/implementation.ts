import type { Element } from "hast";
import { counted } from "../../src/parser/counted.js";
import { type Child, h } from "../html.js";
import { link, type Page, scrolling } from "../page.js";
import { hrefTo } from "../paths.js";
import { codeBlock } from "../render/handlers/code.js";
import { pill } from "../results/badges.js";
import { score, sizeOf, specAnchor, timeOf } from "../results/matrix.js";
import { shortfalls } from "../results/shortfalls.js";
import type { Entrant, TestedSpec } from "../site.js";
import type { Implementation } from "../verdicts/implementation.js";
import { tallyOn, verdictsOn } from "../verdicts/scoreboard.js";
import { describeTally, standingOf, tallyOf } from "../verdicts/tally.js";
import type { PageContent } from "./layout.js";
import { type Heading, outline } from "./outline.js";

const MOST_STRAYS = 50;

/** How many requirements have each standing, such as `80 met, 3 failed`. */
function requirementsOn({ site: { scoreboard } }: Page, implementation: Implementation): string {
  const standings = scoreboard.everything.requirements.map((each) =>
    standingOf(tallyOn(scoreboard.scopeOf([each]), implementation)),
  );
  const count = (...wanted: string[]) => standings.filter((standing) => wanted.includes(standing)).length;
  const counts = { met: count("pass"), failed: count("fail"), "not covered": count("uncovered") };
  const rest = count("error", "partial", "stale", "unsupported", "not-run");
  const parts = Object.entries({ ...counts, "without a full verdict": rest }).filter(([, number]) => number > 0);
  return parts.map(([words, number]) => `${number} ${words}`).join(", ") || "none";
}

function facts(page: Page, { implementation, results }: Entrant): Element {
  const { name, version } = implementation.run.implementation;
  const { everything } = page.site.scoreboard;
  const tally = tallyOn(everything, implementation);
  const rows: [string, Child][] = [
    ["Adapter", `${name} ${version}`],
    [
      "Run",
      [timeOf(implementation), " · ", link(page, { path: results }, "results as JSON", { download: true })].flat(),
    ],
    ["Cases", pill(standingOf(tally), describeTally(tally))],
    ["Requirements", requirementsOn(page, implementation)],
  ];
  return h(
    "dl.fields.facts",
    rows.map(([term, value]) => h("div", h("dt", term), h("dd", value))),
  );
}

/** Results that belong to no case here count for nothing, but a reader should know of them. */
function strays(page: Page, { run }: Implementation): Element | null {
  const ids = new Set(page.site.scoreboard.everything.cases.map(({ id }) => id));
  const results = run.results.filter(({ id }) => !ids.has(id));
  if (results.length === 0) return null;
  const items = results.slice(0, MOST_STRAYS).map(({ id, status }) => h("li", h("code", id), ` (${status})`));
  const tally = describeTally(tallyOf(results.map(({ status }) => status)));
  return h(
    "details.meanings",
    h("summary", `Not counted: ${counted(results.length, "result")} for cases that this site lacks (${tally})`),
    h("ul", items, results.length > MOST_STRAYS ? h("li", "…") : null),
  );
}

function specSection(page: Page, spec: TestedSpec, implementation: Implementation): Element {
  return h(
    "section.report",
    { id: specAnchor(spec) },
    h(
      "div.report-heading",
      h("div", h("h2", link(page, spec.chapter, spec.chapter.title)), h("span.aside", sizeOf(spec.scope))),
      score(tallyOn(spec.scope, implementation)),
    ),
    shortfalls(page, verdictsOn(spec.scope, implementation)),
  );
}

function badgeSection(page: Page, { implementation, badge, badges, page: path }: Entrant): Element {
  const row = (title: string, file: string) => {
    const image = h("img", { src: hrefTo(page.path, { path: file }), alt: `Badge for ${title}`, height: 20 });
    return h("tr", h("th", { scope: "row" }, title), h("td", link(page, { path: file }, image)));
  };
  const address = (file: string) => `SITE_URL/${hrefTo("", { path: file })}`;
  const rows = [...badges].map(([{ chapter }, file]) => row(chapter.title, file));
  return h(
    "section",
    { id: "site.badges" },
    h("div.heading", h("h2", "Badges for a README")),
    h("p.aside", "In the lines below the badges, put this site’s address in place of SITE_URL."),
    scrolling(h("table", h("tbody", row("All specs", badge), rows))),
    codeBlock(
      `[![${implementation.name.replace(/[[\]\\]/g, "\\$&")}](${address(badge)})](${address(path)})`,
      "Markdown",
    ),
    codeBlock(`.. image:: ${address(badge)}\n   :target: ${address(path)}`, "reStructuredText"),
  );
}

export function implementationPage(page: Page, entrant: Entrant): PageContent {
  const { implementation } = entrant;
  const { tested } = page.site;
  const headings = tested.map(
    (spec): Heading => ({
      title: spec.chapter.title,
      anchor: specAnchor(spec),
      standing: standingOf(tallyOn(spec.scope, implementation)),
    }),
  );
  return {
    title: implementation.name,
    main: h(
      "article.prose",
      h("p.eyebrow", "Implementation"),
      h("div.heading", h("h1", implementation.name)),
      facts(page, entrant),
      strays(page, implementation),
      tested.map((spec) => specSection(page, spec, implementation)),
      badgeSection(page, entrant),
    ),
    outline: outline(page, [...headings, { title: "Badges for a README", anchor: "site.badges" }]),
  };
}
