import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Entry } from "../fixtures/extract.js";
import { InputError } from "../input-error.js";
import { isJsonObject, type Json, type JsonObject, setKey } from "../json.js";
import { normalizeName } from "../names.js";
import { didYouMean } from "../nearest.js";
import { isWithin } from "../paths.js";
import type { Draft, Project } from "../project.js";
import type { DataPath } from "../schema-faults.js";
import { readSource } from "../source.js";
import { CaseFault } from "./fault.js";

const indexes = new WeakMap<Draft, Map<string, Entry[]>>();

function entriesNamed(draft: Draft, name: string): Entry[] {
  let index = indexes.get(draft);
  if (!index) {
    index = new Map();
    for (const entry of draft.entries) {
      for (const each of new Set(entry.names.map(normalizeName))) index.set(each, [...(index.get(each) ?? []), entry]);
    }
    indexes.set(draft, index);
  }
  return index.get(normalizeName(name)) ?? [];
}

const isRequirement = (entry: Entry): boolean => entry.fixture.kind === "requirement";

function sampleValue({ fixture }: Entry): Json | undefined {
  switch (fixture.kind) {
    case "example":
    case "connection_info":
      return fixture.value;
    case "table":
      return { columns: fixture.columns, rows: fixture.rows };
    case "command":
      return JSON.parse(
        JSON.stringify({ commands: fixture.commands, tables: fixture.tables, options: fixture.options }),
      );
    default:
      return undefined;
  }
}

/** Finds what the cases of one document refer to: its own tables and transcripts, and any document's samples and labels. */
export class References {
  /** The other files that were needed. */
  readonly dependencies = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly project: Project,
  ) {}

  /** The one entry of a document with this name that passes `fits`. `what` names the kind for an error. */
  find(name: string, what: string, path: DataPath, fits: (entry: Entry) => boolean, draft = this.draft): Entry {
    const [entry, second] = entriesNamed(draft, name).filter(fits);
    const where = draft === this.draft ? "this document" : draft.document.path;
    if (second) throw new CaseFault(`More than one ${what} in ${where} is named "${name}".`, path);
    if (entry) return entry;
    const names = draft.entries.filter(fits).flatMap((each) => each.names);
    throw new CaseFault(`Unknown ${what} "${name}": ${where} has none by that name.${didYouMean(name, names)}`, path);
  }

  /** The fixture id of the requirement that `LABEL` or `FILE#LABEL` names. */
  async requirement(reference: string, path: DataPath): Promise<string> {
    const local = !reference.includes("#") && entriesNamed(this.draft, reference).some(isRequirement);
    const holders = local || reference.includes("#") ? [] : await this.#documentsWithLabel(reference);
    if (holders.length > 1) {
      const paths = holders.map(({ document }) => document.path).join(" and ");
      throw new CaseFault(`The label "${reference}" is in ${paths}. Write FILE#${reference}.`, path);
    }
    const [draft, name] = holders[0] ? [holders[0], reference] : await this.#follow(reference, path);
    return this.find(name, "requirement", path, isRequirement, draft).fixture.id;
  }

  /** A copy with each `{$sample: …}` as `{$literal: its value}`. One that cannot be had stays, and adds a fault. */
  async withSamples(value: Json, path: DataPath, faults: CaseFault[]): Promise<Json> {
    if (Array.isArray(value)) {
      const items: Json[] = [];
      for (const [index, item] of value.entries()) items.push(await this.withSamples(item, [...path, index], faults));
      return items;
    }
    if (!isJsonObject(value) || value.$literal !== undefined) return value;
    if (value.$sample !== undefined && Object.keys(value).length === 1) {
      try {
        return { $literal: await this.#sample(value.$sample, [...path, "$sample"]) };
      } catch (error) {
        if (!(error instanceof CaseFault)) throw error;
        faults.push(error);
        return value;
      }
    }
    const copy: JsonObject = {};
    for (const [key, item] of Object.entries(value)) {
      setKey(copy, key, typeof item !== "object" ? item : await this.withSamples(item, [...path, key], faults));
    }
    return copy;
  }

  async #sample(reference: Json, path: DataPath): Promise<Json> {
    if (typeof reference !== "string") throw new CaseFault('$sample takes "FILE#NAME", or "#NAME" in quotes.', path);
    const [draft, name] = await this.#follow(reference, path);
    const entry = this.find(name, "sample", path, (each) => !isRequirement(each), draft);
    const value = sampleValue(entry);
    if (value !== undefined) return value;
    const { path: file, line } = entry.fixture;
    throw new CaseFault(`The sample "${reference}" (${file}:${line}) has no value: it does not read as data.`, path);
  }

  /** The document and name of `FILE#NAME`, `#NAME` or `NAME`. */
  async #follow(reference: string, path: DataPath): Promise<[Draft, string]> {
    const hash = reference.lastIndexOf("#");
    const name = reference.slice(hash + 1);
    if (hash <= 0) return [this.draft, name];
    const written = reference.slice(0, hash);
    const named = resolve(dirname(this.draft.document.file), written);
    const file = [named, `${named}.rst`, `${named}.md`].find(existsSync) ?? named;
    if (file === this.draft.document.file) return [this.draft, name];
    const { root } = this.project;
    if (!isWithin(root, file) || (existsSync(file) && !isWithin(realpathSync(root), realpathSync(file)))) {
      throw new CaseFault(`"${written}" is outside the project's root, where documents may not read.`, path);
    }
    try {
      return [await this.#read(file), name];
    } catch (error) {
      throw error instanceof InputError ? new CaseFault(error.message, path) : error;
    }
  }

  #read(file: string): Promise<Draft> {
    this.dependencies.add(file);
    return this.project.draft(file);
  }

  /** Labels are global, as in Sphinx. Only documents that hold the label's text are parsed. */
  async #documentsWithLabel(label: string): Promise<Draft[]> {
    const holders: Draft[] = [];
    const [word = ""] = normalizeName(label).split(" ");
    for (const file of this.project.documentsUnder(this.project.root)) {
      try {
        if (file === this.draft.document.file || !readSource(file).text.toLowerCase().includes(word)) continue;
        const draft = await this.#read(file);
        // A number such as requirement-2 means something only in its own document.
        const labelled = !/^requirement-\d+$/.test(label) && entriesNamed(draft, label).some(isRequirement);
        if (labelled) holders.push(draft);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return holders;
  }
}
