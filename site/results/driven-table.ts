import type { Element } from "hast";
import type { CaseFixture, TableFixture } from "../../src/parser/fixtures/types.js";
import type { Node } from "../../src/parser/tree.js";
import { type Chapter, nameOf } from "../chapter.js";
import { h } from "../html.js";
import type { Rendering } from "../render/rendering.js";
import { judge } from "../verdicts/verdict.js";
import { caseBadges, rollUp } from "./badges.js";

const MOST_COLUMNS = 2;

/** The table in this document that a case takes its rows from. */
export function tableOf({ row }: CaseFixture, chapter: Chapter): { node: Node; table: TableFixture } | undefined {
  return row && chapter.tables.get(row.table);
}

/** The name of a case less its row, and its row's. */
export function namesOf(fixture: CaseFixture, chapter: Chapter): { name: string; row?: string } {
  const name = nameOf(fixture, chapter);
  const open = fixture.row ? name.indexOf("[") : -1;
  return open < 0 ? { name } : { name: name.slice(0, open), row: name.slice(open + 1, name.lastIndexOf("]")) };
}

/** A case is left out, and lists its rows itself, unless each of them has a row of its own in the table. */
export function drivenTables(chapter: Chapter): Map<Node, CaseFixture[][]> {
  const driven = new Map<Node, CaseFixture[][]>();
  for (const fixtures of chapter.fixturesAt.values()) {
    const rows = fixtures.filter((fixture) => fixture.kind === "case");
    const node = rows[0] && tableOf(rows[0], chapter)?.node;
    if (node?.type !== "table") continue;
    const body = node.children.find((part) => part.type === "tbody");
    const fits = body?.children.length === rows.length && rows.every(({ row }, index) => row?.index === index);
    if (fits) driven.set(node, [...(driven.get(node) ?? []), rows]);
  }
  return driven;
}

export function rowBadges(fixture: CaseFixture, rendering: Rendering): Element {
  const verdicts = rendering.runners.map((implementation) => judge(fixture, implementation));
  const badges = caseBadges(rendering, verdicts, "row");
  return h("td.result", { id: rendering.chapter.anchors.get(fixture) }, badges);
}

/** Whether the badges of this case's rows are in its table, rather than with the case. */
export function hasColumn([first]: CaseFixture[], { driven, chapter }: Rendering): boolean {
  const node = first && tableOf(first, chapter)?.node;
  const cases = (node && driven.get(node)) ?? [];
  return cases.length <= MOST_COLUMNS && cases.some(([row]) => row === first);
}

/** Adds a column for each case that the table drives or, for many cases, one that rolls each row up. */
export function addResultColumns(parts: Element[], cases: CaseFixture[][], rendering: Rendering): void {
  const rowsOf = (tagName: string) =>
    parts.flatMap((part) => (part.tagName === tagName ? part.children.filter((row) => row.type === "element") : []));
  const [head, body] = [rowsOf("thead"), rowsOf("tbody")];
  const addColumn = (name: string, cellAt: (index: number) => Element | undefined) => {
    head[0]?.children.push(h("th.result", { scope: "col", rowSpan: head.length > 1 ? head.length : undefined }, name));
    for (const [index, row] of body.entries()) row.children.push(cellAt(index) ?? h("td"));
  };
  if (cases.length > MOST_COLUMNS) {
    addColumn(`Results of ${cases.length} cases`, (index) => {
      const scope = rendering.site.scoreboard.scopeOf(cases.flatMap((rows) => rows[index] ?? []));
      return h("td.result", rollUp(scope, rendering.runners, rendering));
    });
    return;
  }
  for (const rows of cases) {
    const name = cases.length > 1 && rows[0] ? namesOf(rows[0], rendering.chapter).name : "Result";
    addColumn(name, (index) => rows[index] && rowBadges(rows[index], rendering));
  }
}
