import type { Document } from "../src/parser/document.js";
import type { Fixture, TableFixture } from "../src/parser/fixtures/types.js";
import { groupBy } from "../src/parser/group-by.js";
import { squeeze } from "../src/parser/names.js";
import type { Spec } from "../src/parser/project.js";
import { type Node, type Section, textOf, walk } from "../src/parser/tree.js";
import { slugOf } from "./paths.js";

/** A document, with its place in the site. */
export interface Chapter {
  document: Document;
  title: string;
  /** Of its page. */
  path: string;
  fixtures: Fixture[];
  /** A case with `each` has one for each row. */
  fixturesAt: Map<Node, Fixture[]>;
  anchors: Map<Fixture, string>;
  /** By fixture id. */
  tables: Map<string, { node: Node; table: TableFixture }>;
}

/** The part of a fixture's id that follows its document's. */
export function nameOf(fixture: Fixture, { document }: Chapter): string {
  return fixture.id.slice(document.id.length + 1);
}

export function chapterOf({ document, entries }: Spec, path: string): Chapter {
  const chapter: Chapter = {
    document,
    title: document.title?.trim() || document.id.slice(document.id.lastIndexOf("/") + 1),
    path,
    fixtures: entries.map(({ fixture }) => fixture),
    fixturesAt: new Map(),
    anchors: new Map(),
    tables: new Map(),
  };
  const taken = new Set<string>();
  for (const [node, group] of groupBy(entries, (entry) => entry.node)) {
    const fixtures = group.map(({ fixture }) => fixture);
    chapter.fixturesAt.set(node, fixtures);
    for (const fixture of fixtures) {
      // A document's own anchors hold no dot, so these cannot clash with them.
      const own = fixture.kind === "case" && fixture.row ? undefined : node.ids?.[0];
      const wanted = own ?? `${fixture.kind}.${slugOf(nameOf(fixture, chapter))}`;
      const anchor = taken.has(wanted) ? `${wanted}.${taken.size}` : wanted;
      taken.add(anchor);
      chapter.anchors.set(fixture, anchor);
      if (fixture.kind === "table") chapter.tables.set(fixture.id, { node, table: fixture });
    }
  }
  return chapter;
}

export function fixturesUnder(node: Node, chapter: Chapter): Fixture[] {
  const fixtures: Fixture[] = [];
  walk(node, (inner) => {
    for (const fixture of chapter.fixturesAt.get(inner) ?? []) fixtures.push(fixture);
    return inner.type !== "paragraph";
  });
  return fixtures;
}

/** The sections one level down, also those that `only` wraps. */
export function sectionsOf({ children }: { children: readonly Node[] }): Section[] {
  return children.flatMap((child) => {
    if (child.type === "section") return [child];
    return child.type === "directive" ? sectionsOf(child) : [];
  });
}

/** The sections that an outline starts from: those under the title, or else all that are at the top. */
export function mainSectionsOf({ document }: Chapter): Section[] {
  const [first, ...others] = sectionsOf(document.tree);
  return first ? [...sectionsOf(first), ...others] : [];
}

export function titleOf({ children: [title] }: Section): string {
  return (title && squeeze(textOf(title))) || "Untitled";
}
