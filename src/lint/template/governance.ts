import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, extname, join, relative, sep } from "node:path";
import type { Document } from "../../parser/document.js";
import { isWithin } from "../../parser/paths.js";
import type { Project } from "../../parser/project.js";
import { ancestors } from "../../parser/root.js";
import { memoize } from "../memoize.js";
import { type Keys, Neighbours } from "./neighbours.js";
import { type Outline, outlineOf } from "./outline.js";
import { type Template, templateOf } from "./template.js";

/** A document's outline, and the template that it must follow. */
export interface Governance {
  template: Template;
  outline: Outline;
  /** Whether many of the documents beside it do without a section, as when the template gained it after their time. */
  isForgone(key: string): boolean;
  /** Whether many of all the documents that the template serves do without it, so that this one may be older too. */
  isOftenForgone(key: string): boolean;
  /** Whether several documents have a section that the template lacks, as when it lost it after their time. */
  isCustom(key: string): boolean;
}

/** The templates that may serve a document, and the folder that they serve. */
interface Candidates {
  files: string[];
  folder: string;
}

const TEMPLATE_NAME = /^(?:(.+)[-_.])?template\.(?:rst|md)$/i;
/** A template for all documents, rather than for those of one folder. */
const GENERAL_NAME = /^(?:spec.|0+.)?template\./i;
const NEVER_GOVERNED = /^(?:index|readme|contributing|changelog)\./i;
/** Fewer documents than this show no custom. */
const QUORUM = 3;

/** A template that has not changed stays the same object, so that results which rest on it can be reused. */
const loaded = new WeakMap<Document, Template>();

/** Finds the template that governs a document. */
export class Templates {
  readonly #neighbours = new Neighbours((folder) => (existsSync(folder) ? this.project.documentsUnder(folder) : []));
  readonly #peers = new Map<Keys[], Map<Template, Keys[]>>();
  readonly #namesIn = memoize((folder) => listFolder(folder).filter((name) => TEMPLATE_NAME.test(name)));
  readonly #candidatesIn = memoize((folder) => this.#findCandidates(folder));
  readonly #load = memoize(async (file) => {
    const { document } = await this.project.read(file);
    const template = loaded.get(document) ?? structuredClone(templateOf(document));
    loaded.set(document, template);
    return template;
  });

  constructor(readonly project: Project) {}

  /** `named` is the template that the settings give. Rejects with an InputError if that one cannot be read. */
  async governing({ file, tree }: Document, named: string | undefined): Promise<Governance | undefined> {
    if (file === named || TEMPLATE_NAME.test(basename(file)) || NEVER_GOVERNED.test(basename(file))) return undefined;
    const never = () => false;
    if (named)
      return {
        template: await this.#load(named),
        outline: outlineOf(tree),
        isForgone: never,
        isOftenForgone: never,
        isCustom: never,
      };
    const candidates = this.#candidatesIn(dirname(file));
    if (!candidates) return undefined;
    const outline = outlineOf(tree);
    const files = candidates.files.filter((other) => extname(other).toLowerCase() === extname(file).toLowerCase());
    const template = await this.#likest(files, outline.keys);
    if (!template) return undefined;
    return {
      template,
      outline,
      isForgone: (key) => this.#manyLack(key, template, this.#neighbours.within(dirname(file))),
      isOftenForgone: (key) => this.#manyLack(key, template, this.#neighbours.under(candidates.folder)),
      isCustom: (key) => this.#neighbours.share(key, candidates.folder, QUORUM),
    };
  }

  /** Whether a fifth of the documents that were written from a template lack one of its sections. */
  #manyLack(key: string, template: Template, documents: Keys[]): boolean {
    const byTemplate = this.#peers.get(documents) ?? new Map<Template, Keys[]>();
    const peers = byTemplate.get(template) ?? documents.filter((keys) => isWrittenFrom(template, keys));
    this.#peers.set(documents, byTemplate.set(template, peers));
    const without = peers.filter((keys) => !keys.has(key)).length;
    return without >= QUORUM && without >= peers.length / 5;
  }

  /** In the nearest folder that has any. `zed-template.rst` alone serves the documents under a folder `zed`. */
  #findCandidates(home: string): Candidates | undefined {
    for (const folder of ancestors(home).filter((above) => isWithin(this.project.root, above))) {
      const names = this.#namesIn(folder);
      const [below = ""] = relative(folder, home).split(sep);
      const own = names.find((name) => TEMPLATE_NAME.exec(name)?.[1] === below);
      if (own) return { files: [join(folder, own)], folder: join(folder, below) };
      if (names.some((name) => GENERAL_NAME.test(name)))
        return { files: names.map((name) => join(folder, name)), folder };
    }
    return undefined;
  }

  async #likest(files: string[], keys: ReadonlySet<string>): Promise<Template | undefined> {
    let best: Template | undefined;
    for (const file of files) {
      // One that cannot be read is reported when its own turn comes.
      const template = await this.#load(file).catch(() => undefined);
      if (template && (!best || sharedWith(template, keys) > sharedWith(best, keys))) best = template;
    }
    return best && isWrittenFrom(best, keys) ? best : undefined;
  }
}

function sharedWith({ sections }: Template, keys: ReadonlySet<string>): number {
  return sections.filter(({ key }) => keys.has(key)).length;
}

/** A document that has under half of a template's sections is of another kind. */
function isWrittenFrom(template: Template, keys: ReadonlySet<string>): boolean {
  const counted = template.sections.filter(({ key, optional }) => !optional || keys.has(key));
  return counted.length > 1 && sharedWith(template, keys) >= counted.length / 2;
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
