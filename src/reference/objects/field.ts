import { inspect } from "node:util";
import type { ColumnType } from "../updates/index.js";
import { ValueError } from "./errors.js";
import type { VersionedObject } from "./object.js";

/** Reads the primitive of a nested object. */
export type ReadObject = (primitive: unknown) => VersionedObject;

/** A kind of value. `place` names the field, for messages. No function here is ever given null. */
export interface FieldType<T> {
  /** Part of the fingerprint: the name of the Python class that this type stands for. */
  name: string;
  /** Converts an assigned value, or throws a `ValueError`. */
  coerce(value: unknown, place: string): T;
  /** The wire form, where it is not the value itself. */
  toPrimitive?(value: T): unknown;
  /** Undoes `toPrimitive`. The result is then coerced. */
  fromPrimitive?(primitive: unknown, place: string, readObject: ReadObject): unknown;
  /** Throws if a field that holds `from` may not be given `to`. */
  checkTransition?(from: T, to: T, place: string): void;
  /** Python's `str` of a default, for the fingerprint, where it is not that of the wire form. */
  pythonText?(value: T): string;
  /** For the fingerprint of an enumeration: its values, as Python writes them. */
  validValues?: string;
  /** The column that holds the value itself. Without one, a persistent object stores the wire form as JSON. */
  column?: ColumnType;
  /** The class of the object, or of the objects, that the field holds. */
  child?: { name: string; many: boolean };
  /** Keeps the value out of logs. */
  sensitive?: boolean;
}

export interface FieldOptions<T, Nullable extends boolean = boolean, ReadOnly extends boolean = boolean> {
  nullable?: Nullable;
  /** Given by `setDefaults`, and in place of null where null is not allowed. */
  default?: T | null;
  /** Once set, the field keeps its value. */
  readOnly?: ReadOnly;
}

export class Field<T = unknown, ReadOnly extends boolean = boolean> {
  declare readonly valueType?: { value: T; readOnly: ReadOnly };

  constructor(
    readonly type: FieldType<unknown>,
    readonly options: FieldOptions<unknown>,
  ) {}

  coerce(value: unknown, place: string): T {
    if (value === undefined) throw new ValueError(`${place} cannot be undefined.`);
    if (value === null && this.options.nullable) return null as T;
    const given = value ?? this.options.default ?? null;
    if (given === null) throw new ValueError(`${place} cannot be null.`);
    return this.type.coerce(given, place) as T;
  }

  toPrimitive(value: unknown): unknown {
    return value !== null && this.type.toPrimitive ? this.type.toPrimitive(value) : value;
  }

  fromPrimitive(primitive: unknown, place: string, readObject: ReadObject): T {
    const converts = primitive !== null && this.type.fromPrimitive;
    return this.coerce(converts ? this.type.fromPrimitive?.(primitive, place, readObject) : primitive, place);
  }
}

export type Fields = Readonly<Record<string, Field>>;
export type ValueOf<F> = F extends Field<infer T> ? T : never;
export type FieldOf<T, N extends boolean, R extends boolean> = Field<N extends true ? T | null : T, NoInfer<R>>;

/** Makes a kind of field, to be used like those in `fields`. */
export function defineField<T>(type: FieldType<T>) {
  return <N extends boolean = false, R extends boolean = false>(
    options: FieldOptions<T, N, R> = {},
  ): FieldOf<T, N, R> => new Field(type, options);
}

export function refuse(value: unknown, place: string, wants: string): never {
  const shown = inspect(value, { depth: 0, maxStringLength: 80, maxArrayLength: 5, breakLength: Infinity });
  throw new ValueError(`${place} takes ${wants}, not ${shown}.`);
}
