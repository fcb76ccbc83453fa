import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../input-error.js";
import { quote } from "../names.js";
import { isWithin } from "../paths.js";
import type { Fault } from "../rules.js";
import { decodeSource, MAX_SOURCE_BYTES, readBytes, type Source } from "../source.js";

/** Each read counts as at least this many bytes, so that small files that include each other end soon too. */
const LEAST_COST = 8192;

export interface IncludedFile {
  /** Absolute, as the document leads to it. */
  file: string;
  /** With symbolic links followed. */
  real: string;
  source: Source;
}

export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** Reads files on a document's behalf: only inside the root, and no more than the size limit in all. */
export class ProjectFiles {
  readonly dependencies = new Set<string>();
  private budget = MAX_SOURCE_BYTES;

  constructor(
    readonly document: string,
    private readonly root: string,
  ) {}

  /** Reads the file that `written` names in the file `from`, or says why not. */
  read(written: string, from = this.document, encoding?: string): IncludedFile | Fault {
    const path = written.replace(/\s*\n\s*/g, "");
    if (this.budget < 0) return this.overBudget(path);
    const candidates = this.candidates(path, from);
    const realRoot = realPath(this.root) ?? this.root;
    for (const file of candidates) {
      const real = realPath(file);
      if (real === undefined) {
        if (isWithin(this.root, file)) this.dependencies.add(file);
      } else if (isWithin(realRoot, real)) return this.load(path, file, real, encoding);
      else return outside(path);
    }
    if (!candidates.some((file) => isWithin(this.root, file))) return outside(path);
    const suggestion = "Correct the path. It leads from the folder of the document.";
    return { rule: "missing-file", message: `There is no file ${quote(path)}.`, suggestion };
  }

  /** docutils goes from the including file. Sphinx goes from the document, or for "/" from a folder above it. */
  private candidates(path: string, from: string): string[] {
    if (!path.startsWith("/"))
      return [...new Set([resolve(dirname(from), path), resolve(dirname(this.document), path)])];
    const found = [resolve(path)].filter((file) => isWithin(this.root, file));
    for (let folder = dirname(this.document); isWithin(this.root, folder); folder = dirname(folder)) {
      found.unshift(join(folder, path));
      if (folder === dirname(folder)) break;
    }
    return found;
  }

  private load(path: string, file: string, real: string, encoding: string | undefined): IncludedFile | Fault {
    this.dependencies.add(file);
    try {
      const bytes = readBytes(real, quote(path));
      this.budget -= Math.max(bytes.length, LEAST_COST);
      if (this.budget < 0) return this.overBudget(path);
      return { file, real, source: decodeAs(encoding, bytes) ?? decodeSource(bytes, quote(path)) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { rule: "missing-file", message: error.message, suggestion: "Name a text file that can be read." };
    }
  }

  private overBudget(path: string): Fault {
    const message = `${quote(path)} is not read: the document has reached the limit of 16 MiB or 2,048 included files.`;
    return { rule: "invalid-include", message, suggestion: "Include less, or split the document." };
  }
}

function outside(path: string): Fault {
  const message = `${quote(path)} is outside the project's root, so it is not read.`;
  return {
    rule: "outside-root",
    message,
    suggestion: "Move the file into the project, or the settings file to a folder above both.",
  };
}

/** Undefined where detection does as well: for Unicode, for Latin-1, and for a name that is not known. */
function decodeAs(encoding: string | undefined, bytes: Uint8Array): Source | undefined {
  if (!encoding) return undefined;
  try {
    const decoder = new TextDecoder(encoding);
    if (/^utf|1252/.test(decoder.encoding)) return undefined;
    return { text: decoder.decode(bytes), encoding: "utf-8", bom: false };
  } catch {
    return undefined;
  }
}
