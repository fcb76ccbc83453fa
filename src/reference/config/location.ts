/** Where a value came from. */
export interface Location {
  /** `user` is a file or a pluggable source. The first three are the program's doing, the rest the operator's. */
  kind: "opt_default" | "set_default" | "set_override" | "user" | "command_line" | "environment";
  /** The file, the address of the source or the environment variable. Otherwise empty. */
  detail: string;
  line?: number;
}

/** One `key = value` of a file, or its like on the command line. */
export interface Assignment {
  /** As it was written. */
  section: string;
  key: string;
  value: unknown;
  location: Location;
}

const PLACES = {
  opt_default: "its default",
  set_default: "its default",
  set_override: "its override",
  command_line: "the command line",
};

export function describeLocation({ kind, detail, line }: Location): string {
  if (kind !== "user" && kind !== "environment") return PLACES[kind];
  return line === undefined ? detail : `${detail}:${line}`;
}
