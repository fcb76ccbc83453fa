import { isJsonObject, mapValues } from "../../../../src/parser/json.js";
import {
  defineObject,
  fields,
  ObjectRegistry,
  ObjectSerializer,
  VersionedObject,
  VersionHistory,
} from "../../../../src/reference/objects/index.js";

export interface ClassDescription {
  version: string;
  fields: Record<string, "string" | "integer">;
  /** The fields that each version brought. */
  added?: Record<string, string[]>;
}

/** The object classes of one release of a service. */
export class Release {
  readonly #registry = new ObjectRegistry();
  readonly #manifest: Record<string, string>;

  constructor(classes: Record<string, ClassDescription>) {
    this.#manifest = mapValues(classes, ({ version }) => version);
    for (const [name, { version, fields: types, added = {} }] of Object.entries(classes)) {
      defineObject({
        registry: this.#registry,
        name,
        version,
        fields: mapValues(types, (type) => (type === "string" ? fields.string() : fields.integer())),
        backports: mapValues(added, (names) => (data: Record<string, unknown>) => {
          for (const field of names) delete data[field];
        }),
      });
    }
  }

  serializer(pin?: Release): ObjectSerializer {
    const history = pin && new VersionHistory("1.0", pin.#manifest).add("1.1", this.#manifest);
    return new ObjectSerializer(this.#registry, history && { history, version: "1.0" });
  }

  /** Makes an object of each `{object, fields}` in a value. */
  build(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.build(item));
    if (!isJsonObject(value)) return value;
    if (typeof value.object !== "string" || !isJsonObject(value.fields)) {
      return mapValues(value, (item) => this.build(item));
    }
    const object = new (this.#registry.classFor(value.object))();
    object.setFields(value.fields);
    return object;
  }
}

/** Writes each object in a value as `{object, version, fields}`. */
export function describe(value: unknown): unknown {
  if (value instanceof VersionedObject) {
    const fields = value.toPrimitive()["versioned_object.data"];
    return { object: value.definition.name, version: value.objectVersion, fields };
  }
  if (Array.isArray(value)) return value.map(describe);
  return isJsonObject(value) ? mapValues(value, describe) : value;
}
