import { checkDefault } from "./conversion.js";
import type { Option, Options } from "./option.js";
import { badDeclaration } from "./types/value-type.js";

export const DEFAULT = "DEFAULT";

interface GroupSettings {
  help?: string;
  /** The option whose value names the copies of this group, such as `enabled_backends`. */
  dynamicGroupOwner?: string;
  /** The option of this group that picks a driver, which brings options of its own. */
  driverOption?: string;
}

/** The options of one section of a file. */
export interface Group<O extends Options = Options> extends Readonly<GroupSettings> {
  readonly name: string;
  readonly options: O;
  /** The same options under a name that is known only at run time, such as a fabric's. */
  named(name: string): Group<O>;
}

/** An option in its group, with its names settled. */
export interface Member extends Option {
  readonly group: string;
  readonly name: string;
  readonly dest: string;
}

export function memberOf(group: string, key: string, option: Option): Member {
  const name = option.name ?? key.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return { ...option, group, name, dest: option.dest ?? name.replaceAll("-", "_") };
}

export function membersOf({ name, options }: Pick<Group, "name" | "options">): Member[] {
  return Object.entries(options).map(([key, option]) => memberOf(name, key, option));
}

/** Declares a group; `"DEFAULT"` is the main one. The key `zoningPolicy` is `zoning_policy` in a file. */
export function defineGroup<O extends Options>(name: string, options: O, settings: GroupSettings = {}): Group<O> {
  for (const member of membersOf({ name, options })) {
    if (member.name.startsWith("_")) throw badDeclaration(`The name ${member.name} must not start with "_".`);
    checkDefault(member);
  }
  const named = (name: string): Group<O> => ({ ...settings, name, options, named });
  return named(name);
}

/** Sections match groups in any case, except that only `DEFAULT` is the main group. */
export function sectionOf(group: string): string {
  return group === DEFAULT ? group : group.toLowerCase();
}

/** A place in a file. */
export interface Key {
  section: string;
  key: string;
}

/** Where files may give the option under an old name. */
export function formerKeys({ group, dest, formerly = [] }: Member): Key[] {
  return formerly.flatMap((old) => {
    const name = old.name ?? dest;
    const keys = new Set([name.replaceAll("-", "_"), name]);
    return [...keys].map((key) => ({ section: sectionOf(old.group ?? group), key }));
  });
}
