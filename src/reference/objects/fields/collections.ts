// A collection in a field is a frozen copy, so that every change goes through an assignment and is tracked.
import { ValueError } from "../errors.js";
import { defineField, type Field, type FieldOf, type FieldOptions, refuse } from "../field.js";
import { isPlainObject } from "../primitive.js";
import { str } from "../python-repr.js";

function mapList<U>(value: unknown, place: string, change: (item: unknown, place: string) => U): U[] {
  if (!Array.isArray(value) && !(value instanceof Set)) return refuse(value, place, "a list");
  return [...value].map((item, index) => change(item, `${place}[${index}]`));
}

function mapDict<U>(value: unknown, place: string, change: (item: unknown, place: string) => U): Record<string, U> {
  if (!isPlainObject(value)) return refuse(value, place, "a mapping");
  if (Object.hasOwn(value, "__proto__")) throw new ValueError(`${place} may not have a key "__proto__".`);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, change(item, `${place}.${key}`)]));
}

export function listOf<T, N extends boolean = false, R extends boolean = false>(
  element: Field<T>,
  options: FieldOptions<readonly NoInfer<T>[], N, R> = {},
): FieldOf<readonly T[], N, R> {
  const { child, validValues, sensitive } = element.type;
  return defineField<readonly T[]>({
    name: "List",
    coerce: (value, place) => Object.freeze(mapList(value, place, (item, at) => element.coerce(item, at))),
    toPrimitive: (list) => list.map((item) => element.toPrimitive(item)),
    fromPrimitive: (list, place, read) => mapList(list, place, (item, at) => element.fromPrimitive(item, at, read)),
    ...(element.type.name !== "List" && { validValues, child: child && { ...child, many: true } }),
    sensitive,
  })(options);
}

export function dictOf<T, N extends boolean = false, R extends boolean = false>(
  element: Field<T>,
  options: FieldOptions<Readonly<Record<string, NoInfer<T>>>, N, R> = {},
): FieldOf<Readonly<Record<string, T>>, N, R> {
  return defineField<Readonly<Record<string, T>>>({
    name: "Dict",
    coerce: (value, place) => Object.freeze(mapDict(value, place, (item, at) => element.coerce(item, at))),
    toPrimitive: (dict) => mapDict(dict, "", (item) => element.toPrimitive(item)),
    fromPrimitive: (dict, place, read) => mapDict(dict, place, (item, at) => element.fromPrimitive(item, at, read)),
    sensitive: element.type.sensitive,
  })(options);
}

export function setOf<T extends string | number, N extends boolean = false, R extends boolean = false>(
  element: Field<T>,
  options: FieldOptions<ReadonlySet<NoInfer<T>>, N, R> = {},
): FieldOf<ReadonlySet<T>, N, R> {
  return defineField<ReadonlySet<T>>({
    name: "Set",
    coerce: (value, place) =>
      value instanceof Set
        ? new Set(mapList(value, place, (item, at) => element.coerce(item, at)))
        : refuse(value, place, "a Set"),
    // Sorted, so that equal sets have equal primitives.
    toPrimitive: (set) => [...set].sort((a, b) => (a < b ? -1 : 1)).map((item) => element.toPrimitive(item)),
    fromPrimitive: (list, place, read) =>
      new Set(mapList(list, place, (item, at) => element.fromPrimitive(item, at, read))),
    pythonText: (set) => `set([${[...set].map(str).sort().join(",")}])`,
    sensitive: element.type.sensitive,
  })(options);
}

function copyJson(value: unknown, place: string): unknown {
  if (Array.isArray(value)) return Object.freeze(mapList(value, place, copyJson));
  if (isPlainObject(value)) return Object.freeze(mapDict(value, place, copyJson));
  const isScalar = value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  return isScalar ? value : refuse(value, place, "JSON data");
}

/** A mapping of any JSON data, such as a connector. */
export const jsonObject = defineField<Readonly<Record<string, unknown>>>({
  name: "Dict",
  coerce: (value, place) => Object.freeze(mapDict(value, place, copyJson)),
  toPrimitive: (dict) => structuredClone(dict),
});
