/** The key of an object's state. The package does not export it, so only assignments change an object. */
export const state = Symbol("state");

export interface State {
  /** A field that is not here is unset, which is not the same as null. */
  values: Map<string, unknown>;
  changed: Set<string>;
  version: string;
}
