import { readdirSync } from "node:fs";
import { basename, dirname, extname, join, relative, sep } from "node:path";
import type { Document } from "../../parser/document.js";
import { isWithin } from "../../parser/paths.js";
import type { Project } from "../../parser/project.js";
import { ancestors } from "../../parser/root.js";
import { memoize } from "../memoize.js";
import { readTextOrNothing } from "../read-text.js";
import { keyOf, type Outline, outlineOf } from "./outline.js";
import { type Template, templateOf } from "./template.js";

/** A document's outline, and the template that it must follow. */
export interface Governance {
  template: Template;
  outline: Outline;
  /** Whether the documents beside it mostly do without a section, as when the template gained it after their time. */
  isForgone(key: string): boolean;
}

const TEMPLATE_NAME = /^(?:(.+)[-_.])?template\.(?:rst|md)$/i;
const NEVER_GOVERNED = /^(?:index|readme|contributing|changelog|redirect)\./i;
/** Fewer documents than this show no custom. */
const QUORUM = 3;
const TITLE = /^ *(\S.*)(?:\r\n?|\n)([=\-~^*#+"'`_.:])\2{2,} *$|^#+ +(.+)$/gm;

/** Finds the template that governs a document. */
export class Templates {
  readonly #namesIn = memoize(listFolder);
  readonly #templatesIn = memoize((folder) => this.#namesIn(folder).filter((name) => TEMPLATE_NAME.test(name)));
  readonly #load = memoize(async (file) => structuredClone(templateOf((await this.project.read(file)).document)));
  readonly #titlesIn = memoize((folder) =>
    this.#namesIn(folder)
      .filter((name) => /\.(?:rst|md)$/i.test(name) && !TEMPLATE_NAME.test(name))
      .map((name) => titlesOf(join(folder, name))),
  );

  constructor(readonly project: Project) {}

  /** `named` is the template that the settings give. Rejects with an InputError if that one cannot be read. */
  async governing(document: Document, named: string | undefined): Promise<Governance | undefined> {
    const { file, tree } = document;
    if (file === named || TEMPLATE_NAME.test(basename(file)) || NEVER_GOVERNED.test(basename(file))) return undefined;
    if (named) return { template: await this.#load(named), outline: outlineOf(tree), isForgone: () => false };
    const candidates = this.#candidatesFor(file);
    if (candidates.length === 0) return undefined;
    const outline = outlineOf(tree);
    const template = await this.#likest(candidates, new Set(outline.headings.map((heading) => heading.key)));
    if (!template) return undefined;
    const isForgone = (key: string) => {
      const peers = this.#titlesIn(dirname(file)).filter((keys) => likeness(template, keys) >= 0.5);
      return peers.length >= QUORUM && peers.filter((keys) => !keys.has(key)).length > Math.max(2, peers.length / 2);
    };
    return { template, outline, isForgone };
  }

  /** In the nearest folder that has any. `zed-template.rst` alone serves the documents under a folder `zed`. */
  #candidatesFor(file: string): string[] {
    for (const folder of ancestors(dirname(file))) {
      if (!isWithin(this.project.root, folder)) break;
      const names = this.#templatesIn(folder).filter(
        (name) => extname(name).toLowerCase() === extname(file).toLowerCase(),
      );
      const below = relative(folder, dirname(file)).split(sep);
      const own = names.filter((name) => below.includes(TEMPLATE_NAME.exec(name)?.[1] ?? "/"));
      const chosen = own.length > 0 || !names.some((name) => /^(?:spec.|\d+.)?template\./i.test(name)) ? own : names;
      if (chosen.length > 0) return chosen.map((name) => join(folder, name));
    }
    return [];
  }

  /** A document that has under half of a template's sections was not written from it. */
  async #likest(files: string[], keys: ReadonlySet<string>): Promise<Template | undefined> {
    const loaded = await Promise.allSettled(files.map(this.#load));
    const templates = loaded.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
    const [best] = templates.toSorted((a, b) => likeness(b, keys) - likeness(a, keys));
    return best && best.sections.length > 1 && likeness(best, keys) >= 0.5 ? best : undefined;
  }
}

function likeness({ sections }: Template, keys: ReadonlySet<string>): number {
  const counted = sections.filter(({ key, optional }) => !optional || keys.has(key));
  return counted.filter(({ key }) => keys.has(key)).length / Math.max(1, counted.length);
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A glance at a neighbour's titles, which costs far less than parsing it. */
function titlesOf(file: string): Set<string> {
  const titles = readTextOrNothing(file).matchAll(TITLE);
  return structuredClone(new Set(Array.from(titles, (match) => keyOf(match[1] ?? match[3] ?? ""))));
}
