import { inspect, isDeepStrictEqual } from "node:util";
import { type Target, writePrimitive } from "./backport.js";
import { type AnyClass, type Definition, own } from "./definition.js";
import { AttributeError, NotImplementedError, ObjectActionError, ReadOnlyFieldError } from "./errors.js";
import type { Field } from "./field.js";
import { isPlainObject, type Primitive } from "./primitive.js";
import { type State, state } from "./state.js";

/** Who is asking. Objects carry it along and never look inside; persistent objects need a `StoreContext`. */
export type Context = object;

type Name<V> = keyof V & string;

/** The base of every class that `defineObject` makes. `V` maps the fields to their types. */
export class VersionedObject<V = Record<string, unknown>> {
  declare static readonly definition: Definition;
  readonly [state]: State;
  requestContext: Context | undefined;

  constructor(context?: Context, values: Partial<V> = {}) {
    this[state] = { values: new Map(), changed: new Set(), version: this.definition.version };
    this.requestContext = context;
    this.setFields(values);
  }

  get definition(): Definition {
    return (this.constructor as AnyClass).definition;
  }

  /** The class's version, or the older one that the object arrived at. */
  get objectVersion(): string {
    return this[state].version;
  }

  isSet(name: Name<V>): boolean {
    fieldOf(this.definition, name);
    return this[state].values.has(name);
  }

  /** Assigns several fields, or none if any value is refused. */
  setFields(values: Partial<V>): void {
    const { values: held, changed } = this[state];
    const accepted = Object.entries(values).flatMap(([name, given]): [string, unknown][] => {
      const field = fieldOf(this.definition, name);
      const place = `${this.definition.name}.${name}`;
      const [before, value] = [held.get(name), field.coerce(given, place)];
      if (before !== undefined && field.options.readOnly) {
        if (isDeepStrictEqual(field.toPrimitive(before), field.toPrimitive(value))) return [];
        throw new ReadOnlyFieldError(`${place} is read-only, and already has a value.`);
      }
      if (before !== undefined && before !== null) field.type.checkTransition?.(before, value, place);
      return [[name, value]];
    });
    for (const [name, value] of accepted) {
      held.set(name, value);
      changed.add(name);
    }
  }

  /** Gives each unset field its default: the fields named, which must have one, or all that have one. */
  setDefaults(...names: Name<V>[]): void {
    const { fields, name: className } = this.definition;
    const defaults: Record<string, unknown> = {};
    for (const name of names.length > 0 ? names : Object.keys(fields)) {
      const value = fieldOf(this.definition, name).options.default;
      if (value === undefined && names.length > 0) throw new ObjectActionError(`${className}.${name} has no default.`);
      if (value !== undefined && !this[state].values.has(name)) defaults[name] = value;
    }
    this.setFields(defaults as Partial<V>);
  }

  /** The value of a field, from its loader if it is unset. */
  async loadField<K extends Name<V>>(name: K): Promise<V[K]> {
    if (!this.isSet(name)) {
      const load = own(this.definition.loaders, name);
      if (!load) throw new NotImplementedError(`${this.definition.name}.${name} is not set, and has no loader.`);
      const value = await load(this as VersionedObject);
      // An assignment made while the loader ran is the newer value.
      if (!this.isSet(name)) this.takeLoaded(name, value);
    }
    return this[state].values.get(name) as V[K];
  }

  protected takeLoaded(name: string, value: unknown): void {
    this.setFields({ [name]: value } as Partial<V>);
  }

  /** The fields assigned since the last reset, and those that hold a changed object; sorted. */
  changedFields(): Name<V>[] {
    const { values, changed } = this[state];
    const names = new Set(changed);
    for (const [name, value] of values) {
      // Only a list object answers for its members; a plain list field does not.
      const children = this.definition.childVersions ? childrenOf(value) : [value];
      if (children.some((child) => child instanceof VersionedObject && child.changedFields().length > 0))
        names.add(name);
    }
    return [...names].sort() as Name<V>[];
  }

  getChanges(): Partial<V> {
    return Object.fromEntries(this.changedFields().map((name) => [name, this[state].values.get(name)])) as Partial<V>;
  }

  /** Forgets that these fields, or all, have changed. Their values stay. */
  resetChanges(names?: readonly Name<V>[], { recursive = false } = {}): void {
    const { values, changed } = this[state];
    for (const name of names ?? values.keys()) {
      changed.delete(name);
      if (recursive) for (const child of childrenOf(values.get(name))) child.resetChanges(undefined, { recursive });
    }
  }

  /** A deep copy, with the same context, version and changes. */
  clone(): this {
    return copy(this, new Map()) as this;
  }

  /** Whether both would be the same on the wire, their changes included. */
  equals(other: unknown): boolean {
    return other instanceof VersionedObject && isDeepStrictEqual(this.toPrimitive(), other.toPrimitive());
  }

  /** The wire form, backported if a target is given. */
  toPrimitive(target: Target = {}): Primitive {
    return writePrimitive(this as VersionedObject, target);
  }

  toJSON(): Primitive {
    return this.toPrimitive();
  }

  [inspect.custom](depth: number, options: object): string {
    const { name, fields } = this.definition;
    const shown = [...this[state].values].map(([key, value]) => [key, fields[key]?.type.sensitive ? "***" : value]);
    return `${name} ${this.objectVersion} ${inspect(Object.fromEntries(shown), { ...options, depth })}`;
  }
}

export function fieldOf({ name: className, fields }: Definition, name: string): Field {
  const field = own(fields, name);
  if (field) return field;
  throw new AttributeError(`${className} has no field "${name}". Its fields are ${Object.keys(fields).join(", ")}.`);
}

function childrenOf(value: unknown): VersionedObject[] {
  return [value].flat().filter((item) => item instanceof VersionedObject);
}

/** `copies` keeps an object that is held twice one object. */
function copy(value: unknown, copies: Map<unknown, VersionedObject>): unknown {
  if (value instanceof Date || value instanceof Set) return structuredClone(value);
  if (Array.isArray(value)) return Object.freeze(value.map((item) => copy(item, copies)));
  if (isPlainObject(value)) {
    return Object.freeze(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, copies)])));
  }
  if (!(value instanceof VersionedObject)) return value;
  const known = copies.get(value);
  if (known) return known;
  const twin = new (value.constructor as AnyClass)(value.requestContext);
  copies.set(value, twin);
  const { values, changed, version } = value[state];
  const copied = new Map([...values].map(([name, item]) => [name, copy(item, copies)]));
  Object.assign(twin[state], { values: copied, changed: new Set(changed), version });
  return twin;
}
