import { type AnyClass, own } from "./definition.js";
import { IncompatibleObjectVersion, UnregisteredSubobject, UnsupportedObjectError } from "./errors.js";
import type { Indirection } from "./indirection.js";
import type { Context, VersionedObject } from "./object.js";
import { checkPrimitive, type Data } from "./primitive.js";
import { state } from "./state.js";
import { canRead, compareVersions, type Manifest } from "./version.js";

/** The classes of one project, by name and version. */
export class ObjectRegistry {
  /** Where remotable methods run, and where objects that are too new are backported. Without it, methods run here. */
  indirection: Indirection | undefined;
  readonly #classes = new Map<string, AnyClass[]>();

  constructor(readonly namespace = "versionedobjects") {}

  /** `defineObject` does this. Call it for a class that extends a defined one, so that primitives become that class. */
  register(type: AnyClass): void {
    const { name, version } = type.definition;
    const others = this.versionsOf(name).filter((other) => other.definition.version !== version);
    const newestFirst = [type, ...others].sort((a, b) => compareVersions(b.definition.version, a.definition.version));
    this.#classes.set(name, newestFirst);
  }

  names(): string[] {
    return [...this.#classes.keys()].sort();
  }

  /** The classes with this name, newest first. */
  versionsOf(name: string): readonly AnyClass[] {
    return this.#classes.get(name) ?? [];
  }

  /** The class at exactly this version, else the newest that can read it. With no version, the newest of all. */
  classFor(name: string, version?: string): AnyClass {
    const classes = this.versionsOf(name);
    const [newest] = classes;
    if (!newest) throw new UnsupportedObjectError(`No class ${name} is registered in ${this.namespace}.`);
    if (version === undefined) return newest;
    const found =
      classes.find(({ definition }) => definition.version === version) ??
      classes.find(({ definition }) => canRead(definition.version, version));
    if (found) return found;
    const supported = newest.definition.version;
    throw new IncompatibleObjectVersion(`Version ${version} of ${name} is not supported. The newest is ${supported}.`);
  }

  /** The newest versions of a class and of all that its objects can hold. */
  manifestFor(name: string): Manifest {
    const versions = new Map([[name, this.classFor(name).definition.version]]);
    // Iteration over a Map takes in the entries that are added on the way.
    for (const parent of versions.keys()) {
      for (const { type } of Object.values(this.classFor(parent).definition.fields)) {
        if (!type.child) continue;
        const [child] = this.versionsOf(type.child.name);
        if (!child) throw new UnregisteredSubobject(`${parent} holds a ${type.child.name}, which is not registered.`);
        versions.set(type.child.name, child.definition.version);
      }
    }
    return Object.fromEntries(versions);
  }

  /** Makes the object that a primitive stands for. Fields that the class does not know are dropped. */
  fromPrimitive(primitive: unknown, context?: Context): VersionedObject {
    checkPrimitive(primitive);
    const { "versioned_object.namespace": namespace, "versioned_object.name": name } = primitive;
    if (namespace !== this.namespace) {
      throw new UnsupportedObjectError(`${namespace}.${name} is not in the namespace ${this.namespace}.`);
    }
    const version = primitive["versioned_object.version"];
    const object = new (this.classFor(name, version))(context);
    readFields(object, primitive["versioned_object.data"], primitive["versioned_object.changes"] ?? []);
    object[state].version = version;
    return object;
  }
}

/** Takes over fields in their wire forms, all or none, and the sender's list of changes. */
export function readFields(object: VersionedObject, data: Data, changes: readonly string[]): void {
  const { registry, name, fields } = object.definition;
  const readObject = (primitive: unknown): VersionedObject => registry.fromPrimitive(primitive, object.requestContext);
  const values = new Map(object[state].values);
  for (const [key, field] of Object.entries(fields)) {
    const primitive = own(data, key);
    if (primitive !== undefined) values.set(key, field.fromPrimitive(primitive, `${name}.${key}`, readObject));
  }
  Object.assign(object[state], { values, changed: new Set(changes.filter((key) => values.has(key))) });
}
