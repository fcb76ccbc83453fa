import type { Element, ElementContent } from "hast";
import { counted } from "../../src/parser/counted.js";
import type { CaseFixture } from "../../src/parser/fixtures/types.js";
import type { Node } from "../../src/parser/tree.js";
import { type Child, h } from "../html.js";
import { joined, link } from "../page.js";
import type { Rendering } from "../render/rendering.js";
import { judge } from "../verdicts/verdict.js";
import { caseBadges, jointStanding, pill, rollUp } from "./badges.js";
import { hasColumn, namesOf, rowBadges, tableOf } from "./driven-table.js";
import { failurePanels, remarks } from "./failure.js";
import { showSteps } from "./steps.js";

type Rows = [CaseFixture, ...CaseFixture[]];

/** A console block that is a case by itself already reads as calls and answers. */
function isTranscript({ transcripts, line, endLine }: CaseFixture): boolean {
  return Object.values(transcripts).some(([first]) => first && first.line >= line && first.line <= endLine);
}

function faultsOf(rows: Rows): Element | null {
  const faults = new Set(
    rows.flatMap(({ faults = [] }) => faults.map((fault) => `Line ${fault.line}: ${fault.message}`)),
  );
  if (faults.size === 0) return null;
  const items = [...faults].map((fault) => h("li", fault));
  return h("div.faults", pill("error", "This case is faulty and cannot run"), h("ul", items));
}

/** The rows of a case whose table cannot carry their badges. */
function looseRows(rows: Rows, rendering: Rendering): Element | null {
  if (!rows[0].row || hasColumn(rows, rendering)) return null;
  const lines = rows.map((row) => h("tr", h("td", namesOf(row, rendering.chapter).row), rowBadges(row, rendering)));
  return h("table.rows", h("tbody", lines));
}

function contextOf(rows: Rows, rendering: Rendering): Child[] {
  const { site, chapter } = rendering;
  const covered = site.scoreboard
    .requirementsOf(rows[0])
    .map((requirement) => link(rendering, site.placeOf(requirement), site.nameOf(requirement)));
  const table = tableOf(rows[0], chapter)?.table;
  const parts: Child[] = [
    covered.length > 0 ? h("span", "Covers ", joined(covered, ", ")) : null,
    table
      ? h("span", `${counted(rows.length, "row")} of `, link(rendering, site.placeOf(table), site.nameOf(table)))
      : null,
  ];
  return joined(parts.filter(Boolean), " · ");
}

/** `source` is the block as any other would be shown. */
export function showCase(rows: Rows, node: Node, source: ElementContent[], rendering: Rendering): Element {
  const { chapter, runners } = rendering;
  const [fixture] = rows;
  const scope = rendering.site.scoreboard.scopeOf(rows);
  const verdictsOf = (row: CaseFixture) => runners.map((implementation) => judge(row, implementation));
  const { name } = namesOf(fixture, chapter);
  const anchor = node.ids?.[0] ?? chapter.anchors.get(fixture);
  const badges = fixture.row
    ? rollUp(scope, runners, rendering)
    : caseBadges(rendering, verdictsOf(fixture), "heading");
  const isBare = fixture.steps.length === 0 || isTranscript(fixture) || rows.every(({ faults }) => faults?.length);
  // A field is the `:class: case` of a broken directive, and cannot stand outside its list.
  const asWritten = node.type === "field" ? null : source;
  const context = contextOf(rows, rendering);
  const yaml = h("details.source", { dataKey: `${anchor}.source` }, h("summary", "YAML"), source);
  return h(
    "div.case",
    { dataVerdict: jointStanding(scope, runners), role: "group", ariaLabel: `Case ${name}` },
    h(
      "div.case-heading",
      link(rendering, { path: rendering.path, anchor }, name, { className: ["case-name"] }),
      badges,
    ),
    h(
      "div.case-body",
      isBare ? asWritten : showSteps(rows, tableOf(fixture, chapter)?.table.columns ?? [], rendering.findSample),
      isBare && context.length === 0 ? null : h("div.case-footer", h("p.context", context), isBare ? null : yaml),
    ),
    looseRows(rows, rendering),
    faultsOf(rows),
    remarks(rows.flatMap(verdictsOf)),
    rows.flatMap((row) => failurePanels(rendering, verdictsOf(row), namesOf(row, chapter).row)),
  );
}
