import type { Point } from "unist";
import type { DataPath } from "../schema-faults.js";

/** Why a case cannot run. It lies at a point of the document, or at a path into the case's YAML. */
export class CaseFault extends Error {
  constructor(
    message: string,
    readonly place: DataPath | Point = [],
    /** The fault is the last key of the path, not its value. */
    readonly inKey = false,
  ) {
    super(message);
  }
}
