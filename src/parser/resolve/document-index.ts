import type { Position } from "unist";
import type { ToctreeEntry } from "../tree.js";

/** A place that other documents can refer to. */
export interface Anchor {
  /** In lower case, with single spaces. */
  name: string;
  id: string;
  /** The title or caption of what is labelled. */
  title?: string;
}

/** A use of `:ref:`, `:doc:`, `:term:` or their kin. */
export interface CrossReference {
  role: string;
  target: string;
  position: Position;
  file?: string;
}

export interface Toctree {
  entries: ToctreeEntry[];
  glob: boolean;
  reversed: boolean;
  file?: string;
}

/** What linking needs of a document: small plain data that outlives its tree. */
export interface DocumentIndex {
  id: string;
  title?: string;
  labels: Anchor[];
  terms: Anchor[];
  toctrees: Toctree[];
  references: CrossReference[];
}
