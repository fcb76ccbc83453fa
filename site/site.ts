import { basename } from "node:path";
import type { Element } from "hast";
import type { Results } from "../conformance/results.js";
import type { Fixture } from "../src/parser/fixtures/types.js";
import type { Spec } from "../src/parser/project.js";
import { type Links, linkDocuments } from "../src/parser/resolve/link.js";
import { Attachments } from "./attachments.js";
import { type Chapter, chapterOf, nameOf } from "./chapter.js";
import { indexOf, type Navigation, navigationOf } from "./navigation.js";
import type { Page } from "./page.js";
import { PATHS, PathRegistry, type Place, slugOf } from "./paths.js";
import type { SiteSettings } from "./settings.js";
import type { Implementation } from "./verdicts/implementation.js";
import { type Scope, Scoreboard } from "./verdicts/scoreboard.js";

export interface SiteInput {
  specs: readonly Spec[];
  /** One for each implementation, in the order of the matrix's columns. */
  results: readonly Results[];
  settings?: SiteSettings | undefined;
  /** No file outside this folder is published. */
  root: string;
  /** Why each document that is missing from `specs` could not be read. */
  unreadable?: readonly { message: string }[] | undefined;
}

/** A document with cases, or with requirements that cases cover: a row of the matrix. */
export interface TestedSpec {
  chapter: Chapter;
  scope: Scope;
}

/** An implementation, with the paths of what is published about it. */
export interface Entrant {
  implementation: Implementation;
  page: string;
  results: string;
  badge: string;
  badges: Map<TestedSpec, string>;
}

/** All that pages are made from. */
export class Site {
  readonly title: string;
  readonly settings: SiteSettings;
  readonly chapters: Chapter[];
  /** The document that the front page shows. */
  readonly top: Chapter | undefined;
  /** Where its page would be if it were not the front page. */
  readonly topAlias: string | undefined;
  readonly fixtures: Fixture[];
  readonly links: Links;
  readonly navigation: Navigation;
  readonly scoreboard: Scoreboard;
  readonly tested: TestedSpec[];
  readonly entrants: Entrant[];
  readonly attachments: Attachments;
  readonly #byId = new Map<string, Chapter>();
  readonly #byFile = new Map<string, Chapter>();
  readonly #byFixture = new Map<Fixture, Chapter>();

  constructor(
    readonly input: SiteInput,
    /** Only under the live server: what it adds to each page. */
    readonly overlay?: (page: Page) => Element,
  ) {
    const { specs, results, root, settings = {} } = input;
    const registry = new PathRegistry();
    const top = indexOf(specs);
    this.settings = settings;
    this.title = settings.title ?? (top?.document.title?.trim() || basename(root) || "Specifications");
    this.chapters = specs.map((spec) =>
      chapterOf(spec, spec === top ? PATHS.front : registry.claim(spec.document.id, ".html")),
    );
    for (const chapter of this.chapters) {
      if (!this.#byId.has(chapter.document.id)) this.#byId.set(chapter.document.id, chapter);
      this.#byFile.set(chapter.document.file, chapter);
      for (const fixture of chapter.fixtures) this.#byFixture.set(fixture, chapter);
    }
    this.top = top && this.#byFile.get(top.document.file);
    this.topAlias =
      top && top.document.id.toLowerCase() !== "index" ? registry.claim(top.document.id, ".html") : undefined;
    this.fixtures = [...this.#byFixture.keys()];
    this.links = linkDocuments(specs.map(({ document }) => document.index));
    this.navigation = navigationOf(this.chapters, this.links);
    this.scoreboard = new Scoreboard(this.fixtures, results, input.unreadable?.length);
    this.tested = this.navigation.order
      .flatMap(({ chapter }) => (chapter ? [{ chapter, scope: this.scoreboard.scopeOf(chapter.fixtures) }] : []))
      .filter(({ scope }) => scope.cases.length > 0);
    this.entrants = this.scoreboard.implementations.map((implementation) => {
      const slug = slugOf(implementation.name);
      const badge = registry.claim(`badges/${slug}`, ".svg");
      const badgeOf = ({ chapter }: TestedSpec) =>
        registry.claim(`${badge.slice(0, -4)}/${chapter.document.id}`, ".svg");
      return {
        implementation,
        page: registry.claim(`implementations/${slug}`, ".html"),
        results: registry.claim(`data/results/${slug}`, ".json"),
        badge,
        badges: new Map(this.tested.map((spec) => [spec, badgeOf(spec)])),
      };
    });
    this.attachments = new Attachments(root, registry);
  }

  chapterById(id: string): Chapter | undefined {
    return this.#byId.get(id);
  }

  chapterByFile(file: string): Chapter | undefined {
    return this.#byFile.get(file);
  }

  placeOf(fixture: Fixture): Place {
    const chapter = this.#byFixture.get(fixture);
    return { path: chapter?.path ?? PATHS.front, anchor: chapter?.anchors.get(fixture) };
  }

  nameOf(fixture: Fixture): string {
    const chapter = this.#byFixture.get(fixture);
    return chapter ? nameOf(fixture, chapter) : fixture.id;
  }
}
