import { ConfigError } from "./errors.js";
import { DEFAULT, type Member } from "./group.js";
import { isFlag } from "./option.js";

/** One spelling of an option on the command line. */
export interface Flag {
  member: Member;
  /** What a boolean flag sets. Any other takes a value. */
  sets?: boolean;
  /** It is an old name. */
  former?: boolean;
}

function longFlag(group: string | undefined, name: string): string {
  return group === undefined || group === DEFAULT ? `--${name}` : `--${group}-${name}`;
}

export function spellingsOf(member: Member): [string, Flag][] {
  const sets = isFlag(member) || undefined;
  const names = [
    { group: member.group, name: member.name, former: false },
    ...(member.formerly ?? []).flatMap(({ group, name = member.name }) =>
      [name, name.replaceAll("-", "_")].map((name) => ({ group, name, former: true })),
    ),
  ];
  const spellings = new Map<string, Flag>(member.short ? [[`-${member.short}`, { member, sets }]] : []);
  for (const { group, name, former } of names) {
    if (spellings.has(longFlag(group, name))) continue;
    spellings.set(longFlag(group, name), { member, sets, former });
    if (sets) spellings.set(longFlag(group, `no${name}`), { member, sets: false, former });
  }
  return [...spellings];
}

export function flagsOf(members: readonly Member[]): Map<string, Flag> {
  const flags = new Map<string, Flag>();
  for (const [spelling, flag] of members.filter((member) => !member.positional).flatMap(spellingsOf)) {
    if (flags.has(spelling)) throw new ConfigError("DuplicateOptError", `Two options have the flag ${spelling}.`);
    flags.set(spelling, flag);
  }
  return flags;
}
