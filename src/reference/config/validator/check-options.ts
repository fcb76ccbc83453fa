import { ConfigError } from "../errors.js";
import { formerKeys, sectionOf } from "../group.js";
import { assignmentsTo } from "../precedence.js";
import type { Finding, Subject } from "./subject.js";

/** Its options come from plug-ins that no sample lists. */
const OPEN_ENDED_GROUP = "keystone_authtoken";

function placeOf({ section, key }: { section: string; key: string }): string {
  return `${sectionOf(section)}\n${key}`;
}

/** Names that the file gives but that are unknown or deprecated, each once, in the file's order. */
export function* checkNames(subject: Subject): Generator<Finding> {
  const members = subject.known.map(({ entry }) => entry.member);
  const current = new Map(members.map((member) => [placeOf({ section: member.group, key: member.dest }), member]));
  const former = new Set(members.flatMap(formerKeys).map(placeOf));
  const given = new Map(subject.file.assignments.map((assignment) => [placeOf(assignment), assignment]));
  for (const [place, { section, key }] of given) {
    if (subject.excludes(section)) continue;
    const label = `${section}/${key}`;
    if (former.has(place) || current.get(place)?.deprecated) {
      yield { level: "WARNING", text: `Deprecated opt ${label} found` };
    } else if (current.has(place)) {
    } else if (sectionOf(section) === OPEN_ENDED_GROUP) {
      yield { level: "INFO", text: `${label} was not checked, since samples lack some of that group's options` };
    } else {
      yield { level: "ERROR", text: `${label} is not part of the sample config` };
    }
  }
}

/** Values that the program would refuse, and required options that have none. */
export function* checkValues(subject: Subject): Generator<Finding> {
  const reported = new Set<string>();
  for (const { entry, label, needed } of subject.known) {
    const given = assignmentsTo(entry.member, subject.file.assignments).length > 0;
    if (!given && !needed) continue;
    const outcome = subject.givenValue(entry);
    if (!(outcome instanceof ConfigError)) {
      if (needed && outcome.value === undefined)
        yield { level: "ERROR", text: `${label} is required but has no value` };
    } else if (!reported.has(outcome.message)) {
      // Each option that refers to a bad value fails with that value's error.
      reported.add(outcome.message);
      yield { level: "ERROR", text: outcome.message };
    }
  }
}
