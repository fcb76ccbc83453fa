// The spec's notation for values that JSON lacks.
import { isJsonObject, type Json, mapValues } from "../../../../src/parser/json.js";
import { type ObjectRegistry, VersionedObject } from "../../../../src/reference/objects/index.js";
import { showTime } from "../updates/notation.js";

/** What a tag means where it stands, by its key. */
type Tags = Record<string, (argument: string) => unknown>;

export function readValue(value: Json, registry: ObjectRegistry, tags: Tags = {}): unknown {
  const read = (item: Json): unknown => readValue(item, registry, tags);
  if (Array.isArray(value)) return value.map(read);
  if (!isJsonObject(value)) return value;
  if (Array.isArray(value.set)) return new Set(value.set.map(read));
  if (typeof value.time === "string") return new Date(value.time);
  if (typeof value.new === "string") {
    const object = new (registry.classFor(value.new))();
    object.setFields(isJsonObject(value.values) ? mapValues(value.values, read) : {});
    if (value.clean) object.resetChanges();
    return object;
  }
  for (const [key, resolve] of Object.entries(tags)) {
    const argument = value[key];
    if (typeof argument === "string") return resolve(argument);
  }
  return mapValues(value, read);
}

export function showValue(value: unknown): unknown {
  if (value instanceof VersionedObject) {
    const { name, fields } = value.definition;
    const set = Object.keys(fields).filter((field) => value.isSet(field));
    const values = Object.fromEntries(set.map((field) => [field, showValue(Reflect.get(value, field))]));
    return { class: name, version: value.objectVersion, values, changes: value.changedFields() };
  }
  if (value instanceof Date) return showTime(value);
  if (value instanceof Set) return { set: [...value].sort((a, b) => (a < b ? -1 : 1)) };
  if (Array.isArray(value)) return value.map(showValue);
  return isJsonObject(value) ? mapValues(value, showValue) : (value ?? null);
}
