import { isDeepStrictEqual } from "node:util";
import type { Target } from "./backport.js";
import { type Definition, own, type Remotable } from "./definition.js";
import { AttributeError, UnsupportedObjectError } from "./errors.js";
import { type Indirection, type MethodCall, wireName } from "./indirection.js";
import { type Context, VersionedObject } from "./object.js";
import type { ObjectRegistry } from "./registry.js";
import { run, runOnClass } from "./remote-call.js";
import { ObjectSerializer } from "./serializer.js";
import { type Manifest, older } from "./version.js";

/** The serving end of an indirection: it runs remotable methods, and no others, on the classes of this registry. */
export function createConductor(registry: ObjectRegistry): Required<Indirection> {
  const serializer = new ObjectSerializer(registry);

  async function prepare(context: Context, call: MethodCall, className: string, methods: Definition["methods"]) {
    const method = Object.entries(methods).find(([name]) => wireName(name) === call.method)?.[1];
    if (!method) throw new AttributeError(`${className} has no remotable method "${call.method}".`);
    const args = positional(method, call).map((arg) => serializer.deserializeEntity(context, arg));
    return { method, args: await Promise.all(args) };
  }

  async function classAction(
    context: Context,
    call: MethodCall & { name: string },
    version: string,
    manifest?: Manifest,
  ) {
    const type = registry.classFor(call.name, version);
    const { method, args } = await prepare(context, call, call.name, type.definition.classMethods);
    const result = await runOnClass(method, type, context, args);
    if (!(result instanceof VersionedObject)) return serializer.serializeEntity(context, result);
    return result.toPrimitive(targetFor(result, manifest ?? { [call.name]: version }, manifest));
  }

  return {
    async objectAction(context, call) {
      const object = registry.fromPrimitive(call.object, context);
      const { name, methods } = object.definition;
      const { method, args } = await prepare(context, call, name, methods);
      const before = object.toPrimitive()["versioned_object.data"];
      const result = await run(method, object, args);
      const after = Object.entries(object.toPrimitive()["versioned_object.data"]);
      const updates = Object.fromEntries(after.filter(([key, value]) => !isDeepStrictEqual(before[key], value)));
      return [{ ...updates, obj_what_changed: object.changedFields() }, serializer.serializeEntity(context, result)];
    },
    async objectClassActionVersions(context, call) {
      const version = own(call.manifest, call.name);
      if (!version) throw new UnsupportedObjectError(`The caller's manifest has no version of ${call.name}.`);
      return classAction(context, call, version, call.manifest);
    },
    objectClassAction: (context, call) => classAction(context, call, call.version),
    async objectBackportVersions(context, { object: primitive, manifest }) {
      const object = registry.fromPrimitive(primitive, context);
      return object.toPrimitive(targetFor(object, manifest, manifest));
    },
    objectBackport: async (context, { object, version }) =>
      registry.fromPrimitive(object, context).toPrimitive({ version }),
  };
}

function targetFor(object: VersionedObject, versions: Manifest, manifest: Manifest | undefined): Target {
  const wanted = own(versions, object.definition.name);
  return { version: wanted && older(wanted, object.objectVersion), manifest };
}

/** Python callers may pass any argument by name. */
function positional({ parameters = [] }: Remotable<unknown>, { method, args, kwargs = {} }: MethodCall): unknown[] {
  const all = [...args];
  const names = parameters.map((parameter) => (typeof parameter === "string" ? parameter : parameter.name));
  for (const [name, value] of Object.entries(kwargs)) {
    const index = names.indexOf(name);
    if (index < args.length) throw new TypeError(`${method} has no parameter "${name}" that is still to be given.`);
    all[index] = value;
  }
  return [...all];
}
