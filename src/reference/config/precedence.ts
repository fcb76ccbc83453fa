import { labelOf } from "./conversion.js";
import { formerKeys, type Key, type Member, sectionOf } from "./group.js";
import type { Inputs } from "./inputs.js";
import { type Assignment, describeLocation, type Location } from "./location.js";
import type { Entry } from "./registry.js";

/** Values from somewhere other than local files. Gives each value that the source has for a name, oldest first. */
export type Source = (group: string, name: string) => readonly { value: unknown; detail: string; line?: number }[];

/** A value before substitution and conversion. */
export interface Given {
  value: unknown;
  location: Location;
}

/** Everything that the operator gave. */
export interface Layers extends Pick<Inputs, "assignments" | "env"> {
  sources: readonly Source[];
}

export function isAt({ section, key }: Key, place: Key): boolean {
  return key === place.key && sectionOf(section) === sectionOf(place.section);
}

/** What files and the command line give an option, under any of its names. */
export function assignmentsTo(member: Member, assignments: readonly Assignment[]): Assignment[] {
  const places = [{ section: member.group, key: member.dest }, ...formerKeys(member)];
  return assignments.filter((assignment) => places.some((place) => isAt(assignment, place)));
}

function fromOperator(member: Member, layers: Layers, warn: (message: string) => void): Given[] {
  const assigned = assignmentsTo(member, layers.assignments);
  if (member.commands) return assigned.filter(({ location }) => location.kind === "command_line");
  for (const assignment of assigned) {
    if (isAt(assignment, { section: member.group, key: member.dest })) continue;
    const { section, key, location } = assignment;
    warn(`${describeLocation(location)}: [${section}] ${key} is deprecated. Use ${labelOf(member)}.`);
  }
  const variable = `OS_${member.group}__${member.dest}`.toUpperCase();
  const value = layers.env[variable];
  if (value !== undefined && assigned.at(-1)?.location.kind !== "command_line") {
    return [{ value, location: { kind: "environment", detail: variable } }];
  }
  if (assigned.length > 0) return assigned;
  for (const source of layers.sources) {
    const found = source(member.group, member.dest);
    if (found.length > 0) return found.map(({ value, ...place }) => ({ value, location: { kind: "user", ...place } }));
  }
  return [];
}

/** The values in the highest layer that has any. A multi-valued option takes them all, and any other the last. */
export function choose(entry: Entry, layers: Layers, warn: (message: string) => void): Given[] {
  const { member } = entry;
  const own = (kind: Location["kind"], value: unknown): Given[] => [{ value, location: { kind, detail: "" } }];
  if (entry.override) return own("set_override", entry.override.value);
  const given = fromOperator(member, layers, warn);
  if (given.length > 0) {
    if (member.deprecated) {
      warn(`${labelOf(member)} is deprecated for removal. ${member.deprecated.reason ?? ""}`.trimEnd());
    }
    return member.multi ? given : given.slice(-1);
  }
  if (entry.default) return own("set_default", entry.default.value);
  return member.default === undefined ? [] : own("opt_default", member.default);
}
