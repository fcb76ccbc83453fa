import { isDeepStrictEqual } from "node:util";
import { labelOf } from "./conversion.js";
import { ConfigError } from "./errors.js";
import { formerKeys, type Member, sectionOf } from "./group.js";

/** A registered option, with what the program has set for it. */
export interface Entry {
  readonly member: Member;
  commandLine?: boolean;
  override?: { value: unknown };
  default?: { value: unknown };
}

/** A declaration without its functions, so that two of them can be compared. */
function outline(member: Member): unknown {
  return JSON.parse(JSON.stringify(member, (_, value) => (typeof value === "bigint" ? `${value}` : value)));
}

/** The options that a program has registered, by group and name. */
export class Registry {
  readonly #groups = new Map<string, Map<string, Entry>>();

  /** Adds all the members of one group, or none. Returns whether any was new. */
  add(group: string, members: readonly Member[]): boolean {
    const entries = new Map(this.#groups.get(group));
    const before = entries.size;
    for (const member of members) {
      const known = entries.get(member.dest)?.member;
      if (!known) entries.set(member.dest, { member });
      else if (!isDeepStrictEqual(outline(known), outline(member))) {
        throw new ConfigError("DuplicateOptError", `${labelOf(member)} is already declared in another way.`);
      }
    }
    this.#groups.set(group, entries);
    return entries.size > before;
  }

  hasGroup(group: string): boolean {
    return this.#groups.has(group);
  }

  has(group: string, name: string): boolean {
    return this.#groups.get(group)?.has(name) ?? false;
  }

  entries(): Entry[] {
    return [...this.#groups.values()].flatMap((entries) => [...entries.values()]);
  }

  /** Finds an option by its name, or else by an old one. */
  find(group: string, name: string): Entry | undefined {
    const wasCalledSo = ({ member }: Entry): boolean =>
      formerKeys(member).some(({ section, key }) => section === sectionOf(group) && key === name);
    return this.#groups.get(group)?.get(name) ?? this.entries().find(wasCalledSo);
  }

  get(group: string, name: string): Entry {
    const entry = this.find(group, name);
    if (entry) return entry;
    if (!this.hasGroup(group)) throw new ConfigError("NoSuchGroupError", `No group [${group}] is registered.`);
    throw new ConfigError("NoSuchOptError", `No option ${name} is registered in [${group}].`);
  }
}
