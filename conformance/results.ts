import type { Json } from "../src/parser/json.js";

export type Status = "pass" | "fail" | "unsupported" | "error";

/** Why a case ended in `error`. All but `faulty-case` are the adapter's doing. */
export type Cause = "crash" | "timeout" | "protocol" | "faulty-case";

/** What a step expected, beside what it got. */
export interface Mismatch {
  expected: Json;
  actual: Json;
  /** Lines that start with `- ` (expected), `+ ` (actual) or two spaces. */
  diff: string;
}

export interface CaseResult {
  id: string;
  status: Status;
  /** The hash that the case had when it ran. */
  hash?: string;
  path?: string;
  /** The line of the step that went wrong, or else of the case. */
  line?: number;
  /** One sentence, for any status but `pass`. */
  message?: string;
  /** The step that went wrong: its index from 0, and what was sent. */
  step?: { index: number; call: string; params?: Json };
  mismatch?: Mismatch;
  cause?: Cause;
  /** The tail of the adapter's standard error. */
  stderr?: string;
  /** For `unsupported`: the operations that the adapter does not list. */
  missing?: string[];
  /** The baseline's reason for this known failure. */
  reason?: string;
  /** The command that runs this case alone. */
  repeat?: string;
  milliseconds?: number;
}

export interface Results {
  version: 1;
  /** `name` and `version` are the adapter's own; `label` is its name in the settings. */
  implementation: { name: string; version: string; label?: string };
  /** When the run began, in ISO 8601. */
  time?: string;
  results: CaseResult[];
}
