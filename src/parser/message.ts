import type { Position } from "unist";

export type Severity = "error" | "warning" | "info";

/** A fault that a stage found, beside its result. */
export interface Message {
  /** A stable name in kebab case. */
  rule: string;
  severity: Severity;
  message: string;
  position: Position;
  /** The absolute path of the included file that `position` is in, when that is not the document itself. */
  file?: string;
  /** What to do about it. */
  suggestion?: string;
}
