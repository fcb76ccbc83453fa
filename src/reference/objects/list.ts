import type { Methods } from "./define.js";
import { createClass, type None, type ObjectClass, type ObjectOptions, type Properties } from "./define.js";
import type { VersionTable } from "./definition.js";
import type { Field } from "./field.js";
import { listOf } from "./fields/collections.js";
import { type ClassReference, object } from "./fields/object.js";
import { type Context, VersionedObject } from "./object.js";
import { state } from "./state.js";

/** A versioned list. It starts empty and unchanged, and has changed when any of its objects has. */
export class ObjectList<T> extends VersionedObject<{ objects: readonly T[] }> {
  constructor(context?: Context, values: { objects?: readonly T[] } = {}) {
    super(context, values);
    if (!this.isSet("objects")) this[state].values.set("objects", Object.freeze([]));
  }

  get length(): number {
    return this.#objects.length;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#objects.values();
  }

  get #objects(): readonly T[] {
    return this[state].values.get("objects") as readonly T[];
  }
}

type ListFields<T> = { objects: Field<readonly T[], false> };
type List<T> = ObjectList<T> & Properties<ListFields<T>>;

interface ListOptions<T, M, C> extends Omit<ObjectOptions<None, ListFields<T>, List<T>, M, C>, "fields" | "loaders"> {
  of: ClassReference<T>;
  /** The version of the objects at each version of the list. It comes before a manifest. */
  childVersions?: VersionTable;
}

/** Defines and registers a class whose one field, `objects`, holds objects of another. */
export function defineObjectList<T extends VersionedObject = VersionedObject, M = None, C = None>(
  options: ListOptions<T, M, C>,
): ObjectClass<ListFields<T>, M, C, List<T> & Methods<M>> {
  const { of, childVersions = [] } = options;
  return createClass(ObjectList, { ...options, childVersions, fields: { objects: listOf(object(of)) } });
}
