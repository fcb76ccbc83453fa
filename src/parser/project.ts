import { findSlips } from "./cases/slips.js";
import { discover } from "./discover.js";
import { type Document, loadDocument, type ParserSettings } from "./document.js";
import { type Extraction, extractDocument } from "./fixtures/extract.js";
import type { Fixture } from "./fixtures/types.js";
import { InputError } from "./input-error.js";
import type { JsonObject } from "./json.js";
import type { Message } from "./message.js";
import { pathFrom } from "./paths.js";
import type { Node } from "./tree.js";

/** A fixture, the node that it came from, and all that may follow `#` to find it. */
export interface SpecEntry {
  fixture: Fixture;
  node: Node;
  names: string[];
}

/** A document with all that was extracted from it. */
export interface Spec {
  document: Document;
  entries: SpecEntry[];
  /** About its samples and cases. Those about its markup are the document's. */
  messages: Message[];
  /** The absolute paths of the other files that it needs, such as includes and the sources of samples. */
  dependencies: string[];
}

/** A document whose cases are not compiled yet. It depends on no other document, so samples can cross both ways. */
export interface Draft extends Extraction {
  document: Document;
}

export interface ProjectOptions {
  root: string;
  cwd: string;
  /** Absolute paths of files and folders. */
  inputs: string[];
  ignore?: string[] | undefined;
  parser?: ParserSettings | undefined;
  connectionSchemas?: Record<string, JsonObject> | undefined;
}

/** The documents of one command. Each is parsed once, however many stages and other documents ask for it. */
export class Project {
  readonly root: string;
  readonly cwd: string;
  readonly inputs: string[];
  readonly #options: ProjectOptions;
  readonly #drafts = new Map<string, Promise<Draft>>();
  readonly #specs = new Map<string, Promise<Spec>>();
  readonly #dependencies = new Map<string, string[]>();
  readonly #found = new Map<string, string[]>();
  #files: string[] | undefined;

  constructor(options: ProjectOptions) {
    this.#options = options;
    this.root = options.root;
    this.cwd = options.cwd;
    this.inputs = options.inputs;
  }

  /** The inputs' documents: absolute, sorted. Throws an InputError if an input is missing or there are none. */
  get files(): string[] {
    const [only, second] = this.inputs;
    this.#files ??= only && !second ? this.documentsUnder(only) : discover(this.inputs, this.#options);
    if (this.#files.length > 0) return this.#files;
    const names = this.inputs.map((input) => pathFrom(this.cwd, input)).join(", ");
    throw new InputError(`No documents in ${names}: found no .rst or .md file that is not ignored.`);
  }

  /** The documents that naming this folder would find. */
  documentsUnder(folder: string): string[] {
    const files = this.#found.get(folder) ?? discover([folder], this.#options);
    this.#found.set(folder, files);
    return files;
  }

  /** `bytes` stand in for the file's content. Rejects with an InputError for a binary, huge or unreadable file. */
  read(file: string, bytes?: Uint8Array): Promise<Spec> {
    if (bytes) this.forget(file);
    const spec = this.#specs.get(file) ?? this.#compile(this.draft(file, bytes));
    this.#specs.set(file, spec);
    return spec;
  }

  draft(file: string, bytes?: Uint8Array): Promise<Draft> {
    const { root, cwd, parser: settings, connectionSchemas } = this.#options;
    const draft =
      this.#drafts.get(file) ??
      loadDocument(file, { root, cwd, settings, bytes }).then((document) => {
        this.#dependOn(file, document.dependencies);
        return { document, ...extractDocument(document, { connectionSchemas }) };
      });
    this.#drafts.set(file, draft);
    return draft;
  }

  /** Drops what was read from a file, and all that depends on it. */
  forget(file: string): void {
    this.#drafts.delete(file);
    this.#specs.delete(file);
    this.#dependencies.delete(file);
    for (const [dependent, needed] of this.#dependencies) if (needed.includes(file)) this.forget(dependent);
  }

  /** Looks for documents again, after files were added or removed. */
  rescan(): void {
    this.#files = undefined;
    this.#found.clear();
  }

  #dependOn(file: string, dependencies: string[]): void {
    if (dependencies.length > 0) this.#dependencies.set(file, dependencies);
  }

  async #compile(pending: Promise<Draft>): Promise<Spec> {
    const draft = await pending;
    const { document, entries, messages } = draft;
    const slips = findSlips(document);
    if (entries.every(isFinished) && slips.length === 0) {
      return { document, entries, messages, dependencies: document.dependencies };
    }
    const { compileCases } = await import("./cases/compile.js");
    const spec = await compileCases(draft, slips, this);
    this.#dependOn(document.file, spec.dependencies);
    return spec;
  }
}

/** Whether an entry is anything but a case that has yet to be compiled. */
export function isFinished<T extends Extraction["entries"][number]>(entry: T): entry is T & SpecEntry {
  return entry.fixture.kind !== "case-draft";
}
