import { isDeepStrictEqual } from "node:util";
import { display, labelOf, MASK } from "./conversion.js";
import { ConfigError } from "./errors.js";
import { DEFAULT, type Member } from "./group.js";
import { assignmentsTo } from "./precedence.js";
import type { Entry } from "./registry.js";
import type { Resolved, Resolver } from "./resolver.js";

/** A mutable option that a reload gave another value. */
export interface Change {
  group: string;
  name: string;
  before: unknown;
  after: unknown;
}

function shown(member: Member, { value, secret }: Resolved): string {
  return secret ? MASK : display(member, value);
}

/** An option's line in the log of all values. */
export function describeEntry(resolver: Resolver, entry: Entry): string {
  const { group, dest } = entry.member;
  const name = (group === DEFAULT ? dest : `${group}.${dest}`).padEnd(30);
  const outcome = resolver.attempt(entry);
  return `${name} = ${outcome instanceof ConfigError ? `<${outcome.message}>` : shown(entry.member, outcome)}`;
}

/** A value that was never valid may be mended by a reload. */
function lastGoodValue(resolver: Resolver, entry: Entry): Resolved {
  const outcome = resolver.attempt(entry);
  return outcome instanceof ConfigError ? { value: undefined, secret: false } : outcome;
}

/** Compares two readings. Throws if the newer one gives a mutable option a value that is not valid. */
export function compare(older: Resolver, newer: Resolver): { changes: Change[]; applied: string[]; ignored: string[] } {
  const changes: Change[] = [];
  const applied: string[] = [];
  const ignored: string[] = [];
  for (const entry of newer.registry.entries()) {
    const { member } = entry;
    if (member.mutable) {
      const [before, after] = [lastGoodValue(older, entry), newer.resolve(entry)];
      if (isDeepStrictEqual(before.value, after.value)) continue;
      changes.push({ group: member.group, name: member.dest, before: before.value, after: after.value });
      applied.push(`${labelOf(member)} changed from "${shown(member, before)}" to "${shown(member, after)}".`);
    } else {
      const written = ({ layers }: Resolver): unknown[] => {
        const values = assignmentsTo(member, layers.assignments).map(({ value }) => value);
        return member.multi ? values : values.slice(-1);
      };
      if (isDeepStrictEqual(written(older.original ?? older), written(newer))) continue;
      ignored.push(`${labelOf(member)} is not mutable, so it keeps its value until the program restarts.`);
    }
  }
  return { changes, applied, ignored };
}
