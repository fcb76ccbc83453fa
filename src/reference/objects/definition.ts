import type { Fields } from "./field.js";
import type { Context, VersionedObject } from "./object.js";
import type { Data } from "./primitive.js";
import type { ObjectRegistry } from "./registry.js";

/** From which version of a parent on, which version of its child; oldest first. */
export type VersionTable = readonly (readonly [parent: string, child: string])[];

/** A parameter as Python declares it: a name, `*args`, `**kwargs`, or a name with a default. */
export type MethodParameter = string | { name: string; default: unknown };

/** A method that runs wherever the registry's indirection sends it. `resizeDisk` is `resize_disk` on the wire. */
export interface Remotable<Target> {
  /** For the fingerprint, and for callers that pass arguments by name. The object, class and context are left out. */
  parameters?: readonly MethodParameter[];
  run(target: Target, ...args: never[]): unknown;
}

/** What a class method is run on. */
export interface ClassCall<T> {
  context: Context;
  /** A new object of the class, in that context. */
  create(): T;
}

/** All that is known of a class, with what it inherits. */
export interface Definition<F = Fields, M = Methods, C = Methods> {
  readonly registry: ObjectRegistry;
  readonly name: string;
  readonly version: string;
  readonly bases: readonly string[];
  readonly fields: F;
  readonly methods: M;
  readonly classMethods: C;
  readonly relationships: Readonly<Record<string, VersionTable | undefined>>;
  readonly backports: Readonly<Record<string, (data: Data) => void>>;
  readonly loaders: Readonly<Record<string, Loader | undefined>>;
  /** Present on lists, and only there. */
  readonly childVersions?: VersionTable;
}

type Methods = Readonly<Record<string, Remotable<unknown>>>;
type Loader = { load(object: VersionedObject): unknown }["load"];

/** A class of versioned objects, whatever its fields. */
export interface AnyClass {
  new (context?: Context): VersionedObject;
  readonly definition: Definition;
}

/** Looks up a name from outside, which must not find `constructor` and its like. */
export function own<T>(record: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}
