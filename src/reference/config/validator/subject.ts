import { ConfigError } from "../errors.js";
import type { Section } from "../generator/namespaces.js";
import { type Member, sectionOf } from "../group.js";
import type { IniFile } from "../ini.js";
import { type Entry, Registry } from "../registry.js";
import { type Resolved, Resolver } from "../resolver.js";

export interface Finding {
  level: "INFO" | "WARNING" | "ERROR";
  text: string;
  /** A warning that `--fatal-warnings` passes over. */
  harmless?: boolean;
}

/** An option that the file may give. */
export interface Known {
  entry: Entry;
  /** Such as `DEFAULT/debug`. */
  label: string;
  /** Whether the file must give it. Nothing says which driver is in use, or that a template's own section is. */
  needed: boolean;
}

/** A file, and the options to hold it to. */
export class Subject {
  readonly known: Known[] = [];
  readonly #registry = new Registry();
  readonly #asWritten: Resolver;
  readonly #defaults: Resolver;

  constructor(
    readonly file: IniFile,
    readonly sections: readonly Section[],
    readonly excludedGroups: readonly string[],
  ) {
    const resolver = (assignments: IniFile["assignments"]): Resolver =>
      new Resolver(this.#registry, { assignments, env: {}, sources: [] }, () => {});
    this.#asWritten = resolver(file.assignments);
    this.#defaults = resolver([]);
    for (const section of sections) this.#add(section, section.name, !section.dynamicGroupOwner);
    for (const section of sections) for (const name of this.#copiesOf(section)) this.#add(section, name, true);
    this.#asWritten.forget();
  }

  excludes(group: string): boolean {
    return this.excludedGroups.some((excluded) => sectionOf(excluded) === sectionOf(group));
  }

  givenValue(entry: Entry): Resolved | ConfigError {
    return this.#asWritten.attempt(entry);
  }

  defaultValue(entry: Entry): Resolved | ConfigError {
    return this.#defaults.attempt(entry);
  }

  #add({ members, driverMembers }: Section, group: string, inUse: boolean): void {
    const ofDrivers = new Set([...driverMembers.values()].flat());
    for (const listed of members) {
      const member: Member = { ...listed, group };
      // Two namespaces may offer the same option.
      if (this.#registry.has(group, member.dest)) continue;
      this.#registry.add(group, [member]);
      if (this.excludes(group)) continue;
      const needed = Boolean(member.required) && inUse && !member.positional && !ofDrivers.has(member.name);
      this.known.push({ entry: this.#registry.get(group, member.dest), label: `${group}/${member.dest}`, needed });
    }
  }

  /** The sections that the owner of a dynamic group names. The owner is `name` or `group.name`. */
  #copiesOf({ dynamicGroupOwner }: Section): string[] {
    if (!dynamicGroupOwner) return [];
    const owner = this.#registry.entries().find(({ member: { group, dest } }) => {
      return dynamicGroupOwner === dest || dynamicGroupOwner === `${group}.${dest}`;
    });
    const names = owner && this.givenValue(owner);
    if (!names || names instanceof ConfigError) return [];
    const words = [names.value ?? []].flat().flatMap((name) => String(name).split(","));
    return words.map((word) => word.trim()).filter((word) => word !== "");
  }
}
