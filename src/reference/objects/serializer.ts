import { own } from "./definition.js";
import { IncompatibleObjectVersion } from "./errors.js";
import type { VersionHistory } from "./history.js";
import { withFallback } from "./indirection.js";
import { type Context, VersionedObject } from "./object.js";
import { checkPrimitive, claimsToBePrimitive, isPlainObject, type Primitive } from "./primitive.js";
import type { ObjectRegistry } from "./registry.js";
import { type Manifest, older } from "./version.js";

/** Turns the objects anywhere in the arguments or the result of an RPC into primitives, and back. */
export class ObjectSerializer {
  readonly #registry: ObjectRegistry;
  readonly #manifest: Manifest | undefined;

  /** With a `cap`, objects go out at the versions that they had at that point of the history. */
  constructor(registry: ObjectRegistry, cap?: { history: VersionHistory; version: string }) {
    this.#registry = registry;
    this.#manifest = cap && cap.version !== cap.history.current ? cap.history.manifestAt(cap.version) : undefined;
  }

  serializeEntity(context: Context, entity: unknown): unknown {
    if (entity instanceof VersionedObject) {
      const manifest = this.#manifest;
      const capped = manifest && own(manifest, entity.definition.name);
      return entity.toPrimitive({ version: capped && older(capped, entity.objectVersion), manifest });
    }
    const serialize = (item: unknown): unknown => this.serializeEntity(context, item);
    if (Array.isArray(entity) || entity instanceof Set) return [...entity].map(serialize);
    if (!isPlainObject(entity)) return entity;
    return Object.fromEntries(Object.entries(entity).map(([key, item]) => [key, serialize(item)]));
  }

  /** An object that is too new for the registry is backported through its indirection, if it has one. */
  async deserializeEntity(context: Context, entity: unknown): Promise<unknown> {
    if (claimsToBePrimitive(entity)) {
      checkPrimitive(entity);
      return this.#read(context, entity);
    }
    const deserialize = (item: unknown): Promise<unknown> => this.deserializeEntity(context, item);
    if (Array.isArray(entity)) return Promise.all(entity.map(deserialize));
    if (!isPlainObject(entity)) return entity;
    const values = await Promise.all(Object.values(entity).map(deserialize));
    return Object.fromEntries(Object.keys(entity).map((key, index) => [key, values[index]]));
  }

  async #read(context: Context, object: Primitive): Promise<VersionedObject> {
    const registry = this.#registry;
    try {
      return registry.fromPrimitive(object, context);
    } catch (error) {
      if (!(error instanceof IncompatibleObjectVersion)) throw error;
      const [major, minor, revision] = object["versioned_object.version"].split(".");
      // A revision may only add what an older reader can ignore.
      if (revision) return this.#read(context, { ...object, "versioned_object.version": `${major}.${minor}` });
      const { indirection } = registry;
      if (!indirection) throw error;
      const { name, version } = registry.classFor(object["versioned_object.name"]).definition;
      const backported = await withFallback(
        () => indirection.objectBackportVersions(context, { object, manifest: registry.manifestFor(name) }),
        () => indirection.objectBackport?.(context, { object, version }),
      );
      return registry.fromPrimitive(backported, context);
    }
  }
}
