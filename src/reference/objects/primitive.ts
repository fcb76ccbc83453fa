import { UnsupportedObjectError } from "./errors.js";
import { isVersion } from "./version.js";

/** The fields of an object, in their wire forms. */
export type Data = Record<string, unknown>;

/** An object on the wire, as oslo.versionedobjects writes it. */
export type Primitive = {
  "versioned_object.name": string;
  "versioned_object.namespace": string;
  "versioned_object.version": string;
  "versioned_object.data": Data;
  "versioned_object.changes"?: string[];
};

const MAX_DEPTH = 200;

export function isPlainObject(value: unknown): value is Data {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

export function claimsToBePrimitive(value: unknown): boolean {
  return isPlainObject(value) && Object.hasOwn(value, "versioned_object.name");
}

const envelope: Record<string, [wants: string, test: (value: unknown) => boolean]> = {
  name: ["a string", (value) => typeof value === "string"],
  namespace: ["a string", (value) => typeof value === "string"],
  version: ["a version such as 1.2", isVersion],
  data: ["a mapping", isPlainObject],
  changes: [
    "a list of field names",
    (value) => value === undefined || (Array.isArray(value) && value.every((name) => typeof name === "string")),
  ],
};

export function checkPrimitive(value: unknown): asserts value is Primitive {
  if (!isPlainObject(value)) throw new UnsupportedObjectError("The primitive of an object must be a mapping.");
  for (const [key, [wants, test]] of Object.entries(envelope)) {
    if (!test(value[`versioned_object.${key}`])) {
      throw new UnsupportedObjectError(`In a primitive, versioned_object.${key} must be ${wants}.`);
    }
  }
  checkKeys(value, 0);
}

// Code that later copies such a key by assignment would change a prototype.
function checkKeys(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_DEPTH) throw new UnsupportedObjectError(`A primitive may nest at most ${MAX_DEPTH} levels deep.`);
  if (Object.hasOwn(value, "__proto__"))
    throw new UnsupportedObjectError('A primitive may not have a key "__proto__".');
  for (const item of Object.values(value)) checkKeys(item, depth + 1);
}
