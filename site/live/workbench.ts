import type { CaseResult, Results } from "../../conformance/results.js";
import type { CaseFixture } from "../../src/parser/fixtures/types.js";
import type { Severity } from "../../src/parser/message.js";
import type { SiteInput } from "../site.js";

export interface Finding {
  /** As in `Document.path`. */
  path: string;
  line: number;
  column: number;
  rule: string;
  severity: Severity;
  message: string;
  suggestion?: string;
  excerpt?: { text: string };
}

/** An implementation that can be run. */
export interface Runner {
  name: string;
  /** Those that it is meant to run. */
  cases: CaseFixture[];
  run(cases: CaseFixture[], options: { signal: AbortSignal; onResult(result: CaseResult): void }): Promise<Results>;
}

/** The project at one moment. */
export interface Snapshot extends Omit<SiteInput, "results"> {
  runners: Runner[];
  /** The settings have been read anew, so that no earlier result holds. */
  isReconfigured: boolean;
  /** The absolute paths of the documents, and of every other file that they or the settings depend on. */
  files: string[];
  /** The absolute paths of the folders in which new documents may appear. */
  folders: string[];
  lint(): Promise<Finding[]>;
}

/** Reads the project again after these files changed or, with none, for the first time. */
export type Loader = (changed: string[]) => Promise<Snapshot>;
