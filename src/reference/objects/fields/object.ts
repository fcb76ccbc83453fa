import type { Definition } from "../definition.js";
import { defineField, type FieldOf, type FieldOptions, refuse } from "../field.js";
import { VersionedObject } from "../object.js";

/** A class, or the name of one that is defined later. */
export type ClassReference<T> = string | { new (): T; readonly definition: Definition };

interface ObjectOptions<N extends boolean, R extends boolean> extends FieldOptions<never, N, R> {
  /** Also take objects of the classes that have this one as a base. */
  subclasses?: boolean;
}

export function object<
  T extends VersionedObject = VersionedObject,
  N extends boolean = false,
  R extends boolean = false,
>(type: ClassReference<T>, options: ObjectOptions<N, R> = {}): FieldOf<NoInfer<T>, N, R> {
  const name = typeof type === "string" ? type : type.definition.name;
  const fits = (value: unknown): value is T =>
    value instanceof VersionedObject &&
    (value.definition.name === name || (options.subclasses === true && value.definition.bases.includes(name)));
  return defineField<T>({
    name: "Object",
    coerce: (value, place) => (fits(value) ? value : refuse(value, place, `a ${name}`)),
    toPrimitive: (value) => value.toPrimitive(),
    fromPrimitive: (primitive, _place, readObject) => readObject(primitive),
    child: { name, many: false },
  })(options);
}
