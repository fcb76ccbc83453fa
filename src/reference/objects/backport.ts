import { own, type VersionTable } from "./definition.js";
import { InvalidTargetVersion, ObjectActionError } from "./errors.js";
import type { VersionedObject } from "./object.js";
import type { Data, Primitive } from "./primitive.js";
import { state } from "./state.js";
import { compareVersions, type Manifest, older } from "./version.js";

/** What the receiver can read. */
export interface Target {
  version?: string;
  /** The versions for nested objects, in place of the classes' own tables. */
  manifest?: Manifest;
}

const AS_IT_IS = Symbol("the child needs no backport");
const ABSENT = Symbol("the parent had no such child yet");
type ChildVersion = string | typeof AS_IT_IS | typeof ABSENT;

export function writePrimitive(object: VersionedObject, target: Target): Primitive {
  const { registry, name, fields, backports } = object.definition;
  const { version = object.objectVersion } = target;
  const manifest = target.manifest && Object.keys(target.manifest).length > 0 ? target.manifest : undefined;
  const age = compareVersions(version, object.objectVersion);
  if (age > 0)
    throw new InvalidTargetVersion(`${name} is at ${object.objectVersion}, so it has no version ${version}.`);
  // A manifest may hold a child back even when the parent is current.
  const backporting = age < 0 || manifest !== undefined;

  const data: Data = {};
  for (const [key, field] of Object.entries(fields)) {
    const value = object[state].values.get(key);
    if (value === undefined) continue;
    const { child } = field.type;
    const wanted = backporting && child ? childVersion(object, key, child.name, version, manifest) : AS_IT_IS;
    if (wanted === AS_IT_IS) data[key] = field.toPrimitive(value);
    else if (wanted !== ABSENT) data[key] = writeChildren(value, wanted, manifest);
  }
  for (const [since, undo] of Object.entries(backports).sort(([a], [b]) => compareVersions(b, a))) {
    // An object that arrived at an older version has already had the later steps undone.
    if (compareVersions(version, since) < 0 && compareVersions(since, object.objectVersion) <= 0) undo(data);
  }

  const changes = object.changedFields().filter((key) => Object.hasOwn(data, key));
  return {
    "versioned_object.name": name,
    "versioned_object.namespace": registry.namespace,
    "versioned_object.version": version,
    "versioned_object.data": data,
    ...(changes.length > 0 && { "versioned_object.changes": changes }),
  };
}

function writeChildren(value: unknown, version: string, manifest: Manifest | undefined): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => writeChildren(item, version, manifest));
  const child = value as VersionedObject;
  return writePrimitive(child, { version: older(version, child.objectVersion), manifest });
}

function childVersion(
  parent: VersionedObject,
  field: string,
  childName: string,
  version: string,
  manifest: Manifest | undefined,
): ChildVersion {
  const { name, relationships, childVersions } = parent.definition;
  const listDefault = childVersions && field === "objects" ? "1.0" : undefined;
  if (listDefault && childVersions?.length) return lookUp(childVersions, version);
  if (manifest) return own(manifest, childName) ?? listDefault ?? AS_IT_IS;
  const table = own(relationships, field);
  if (table) return lookUp(table, version);
  if (listDefault) return listDefault;
  throw new ObjectActionError(`Cannot backport ${name} to ${version}: its relationships have no rule for ${field}.`);
}

function lookUp(table: VersionTable, version: string): ChildVersion {
  // Past the last entry the child has not changed since.
  if (table.every(([parent]) => compareVersions(parent, version) < 0)) return AS_IT_IS;
  return table.findLast(([parent]) => compareVersions(parent, version) <= 0)?.[1] ?? ABSENT;
}
