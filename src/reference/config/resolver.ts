import { convert, display, labelOf } from "./conversion.js";
import { ConfigError } from "./errors.js";
import { DEFAULT, type Member } from "./group.js";
import { describeLocation, type Location } from "./location.js";
import { choose, type Given, type Layers } from "./precedence.js";
import type { Entry, Registry } from "./registry.js";
import { substitute } from "./substitution.js";

export interface Resolved {
  value: unknown;
  location?: Location;
  /** It is a secret, or was made from one. */
  secret: boolean;
}

/** References that each repeat the one before can grow without end. */
const LONGEST_REFERENCE = 1_000_000;

function faultAt(member: Member, location: Location, problem: string): string {
  const place = describeLocation(location);
  if (location.kind === "user") return `${place}: ${labelOf(member)}: ${problem}.`;
  return `${labelOf(member)}, from ${place}: ${problem}.`;
}

/** Works out the values that one reading of the inputs gives. */
export class Resolver {
  readonly #cache = new Map<Entry, Resolved>();
  readonly #underWay = new Set<Entry>();

  /** After a reload, `original` still answers for each option that is not mutable. */
  constructor(
    readonly registry: Registry,
    readonly layers: Layers,
    readonly warn: (message: string) => void,
    readonly original?: Resolver,
  ) {}

  /** Call it when options, defaults or overrides change. */
  forget(): void {
    this.#cache.clear();
    this.original?.forget();
  }

  resolve(entry: Entry): Resolved {
    if (this.original && !entry.member.mutable) return this.original.resolve(entry);
    const known = this.#cache.get(entry);
    if (known) return known;
    this.#underWay.add(entry);
    try {
      const parts = choose(entry, this.layers, this.warn).map((given) => this.#evaluate(entry.member, given));
      const last = parts.at(-1) ?? { value: undefined, secret: false };
      const resolved = {
        value: parts.length > 1 ? parts.flatMap(({ value }) => value) : last.value,
        location: last.location,
        secret: Boolean(entry.member.secret) || parts.some(({ secret }) => secret),
      };
      this.#cache.set(entry, resolved);
      return resolved;
    } finally {
      this.#underWay.delete(entry);
    }
  }

  /** The option's value, or why it has none. */
  attempt(entry: Entry): Resolved | ConfigError {
    try {
      return this.resolve(entry);
    } catch (error) {
      if (error instanceof ConfigError) return error;
      throw error;
    }
  }

  #evaluate(member: Member, { value, location }: Given): Resolved {
    let secret = Boolean(member.secret);
    if (value === undefined || member.commands) return { value, location, secret };
    const refuse = (problem: string): Error =>
      new ConfigError("TemplateSubstitutionError", faultAt(member, location, problem));

    const substituted = substitute(value, (name) => {
      const target = this.#find(member, name, refuse);
      if (!target) return undefined;
      const resolved = this.resolve(target);
      secret ||= resolved.secret;
      const { type, multi } = target.member;
      const single = !multi && resolved.value !== undefined;
      const text = (single && type.interpolate?.(resolved.value)) || display(target.member, resolved.value);
      if (text.length > LONGEST_REFERENCE) throw refuse(`$${name} is longer than ${LONGEST_REFERENCE} characters`);
      return text;
    });
    const name = location.kind === "user" ? "ConfigFileValueError" : "ConfigSourceValueError";
    const invalid = (problem: string): Error => new ConfigError(name, faultAt(member, location, problem));
    return { value: convert({ ...member, secret }, substituted, invalid), location, secret };
  }

  /** A bare name is looked for in the option's own group, then in the main one. */
  #find(from: Member, name: string, refuse: (problem: string) => Error): Entry | undefined {
    const { registry } = this;
    const dot = name.indexOf(".");
    const target =
      dot < 0
        ? (registry.find(from.group, name) ?? registry.find(DEFAULT, name))
        : registry.find(name.slice(0, dot), name.slice(dot + 1));
    if (!target && registry.hasGroup(name)) throw refuse(`$${name} is a group, not an option`);
    if (target && this.#underWay.has(target)) {
      const path = [...this.#underWay];
      const loop = [...path.slice(path.indexOf(target)), target].map(({ member }) => labelOf(member));
      throw refuse(`its references form a loop: ${loop.join(" -> ")}`);
    }
    return target;
  }
}
