import { convertSetting } from "../conversion.js";
import { ConfigError } from "../errors.js";
import { DEFAULT, type Group, type Member, memberOf, membersOf } from "../group.js";
import type { Options, ValueOf } from "../option.js";

type SetDefault = <O extends Options, K extends keyof O & string>(
  group: Group<O>,
  key: K,
  value: ValueOf<O[K]>,
) => void;

/** The options that one library or program offers to the generator and the validator. */
export interface Namespace {
  groups: readonly Group[];
  /** Changes defaults in any namespace, as the program does when it starts. Runs only if this one is asked for. */
  changeDefaults?(setDefault: SetDefault): void;
  /** The options of drivers: by the `driverOption` of the group that they join, then by the driver's name. */
  drivers?: Readonly<Record<string, Readonly<Record<string, Options>>>>;
}

export type Namespaces = Readonly<Record<string, Namespace>>;

export interface Listed extends Member {
  readonly namespace: string;
}

/** One section of a sample, gathered from all the namespaces that were asked for. */
export interface Section extends Pick<Group, "name" | "help" | "dynamicGroupOwner" | "driverOption"> {
  members: Listed[];
  /** The names of the options that each driver brings. */
  driverMembers: Map<string, string[]>;
}

function sectionName(group: string): string {
  return group.toUpperCase() === DEFAULT ? DEFAULT : group.toLowerCase();
}

function driversOf({ driverOption }: Group, namespaces: readonly Namespace[]): [string, Options][] {
  if (!driverOption) return [];
  const drivers = namespaces.flatMap((namespace) => Object.entries(namespace.drivers?.[driverOption] ?? {}));
  return drivers.sort(([a], [b]) => Number(a > b) - Number(a < b));
}

function addGroup(section: Section, namespace: string, group: Group, all: readonly Namespace[]): void {
  const add = (options: Options): string[] =>
    membersOf({ name: section.name, options }).map((member) => {
      const listed = section.members.some((known) => known.namespace === namespace && known.dest === member.dest);
      if (!listed) section.members.push({ ...member, namespace });
      return member.name;
    });
  add(group.options);
  for (const [driver, options] of driversOf(group, all)) {
    section.driverMembers.set(driver, [...new Set([...(section.driverMembers.get(driver) ?? []), ...add(options)])]);
  }
}

/** The declarations stay as they are: only the listing changes. */
function defaultSetter(sections: ReadonlyMap<string, Section>): SetDefault {
  return (group, key, value) => {
    const option = group.options[key];
    if (!option) throw new ConfigError("NoSuchOptError", `No option ${key} is declared in [${group.name}].`);
    const target = memberOf(group.name, key, option);
    const changed = { default: convertSetting(target, value) };
    const section = sections.get(sectionName(group.name));
    if (!section) return;
    section.members = section.members.map((member) =>
      member.dest === target.dest ? { ...member, ...changed } : member,
    );
  };
}

/** Lists `DEFAULT`, then each other section that has options, by name. Within one, namespaces go by name too. */
export function listSections(
  namespaces: Namespaces,
  names: readonly string[],
  warn: (text: string) => void,
): Section[] {
  for (const name of names) if (!Object.hasOwn(namespaces, name)) warn(`There is no namespace ${name}.`);
  const chosen = Object.entries(namespaces).filter(([name]) => names.includes(name));
  chosen.sort(([a], [b]) => (a < b ? -1 : 1));
  const all = chosen.map(([, namespace]) => namespace);
  const empty = (name: string): Section => ({ name, members: [], driverMembers: new Map() });
  const sections = new Map([[DEFAULT, empty(DEFAULT)]]);
  for (const [namespace, { groups }] of chosen) {
    for (const group of groups) {
      const known = sections.get(sectionName(group.name)) ?? empty(sectionName(group.name));
      const { help = known.help, dynamicGroupOwner = known.dynamicGroupOwner } = group;
      const section = { ...known, help, dynamicGroupOwner, driverOption: group.driverOption ?? known.driverOption };
      addGroup(section, namespace, group, all);
      sections.set(section.name, section);
    }
  }
  for (const namespace of all) namespace.changeDefaults?.(defaultSetter(sections));
  return [...sections.values()]
    .filter(({ name, members }) => name === DEFAULT || members.length > 0)
    .sort((a, b) => (a.name === DEFAULT || (b.name !== DEFAULT && a.name < b.name) ? -1 : 1));
}

/** What samples call an option's type. */
export function typeNameOf({ type, multi }: Member): string {
  return multi && type.name === "string value" ? "multi valued" : type.name;
}
