import type { AnyClass, ClassCall, Remotable } from "./definition.js";
import { OrphanedObjectError } from "./errors.js";
import { type MethodCall, wireName, withFallback } from "./indirection.js";
import { type Context, VersionedObject } from "./object.js";
import { readFields } from "./registry.js";
import { ObjectSerializer } from "./serializer.js";

type Method = Remotable<unknown>;

export function contextOf(object: Pick<VersionedObject, "requestContext" | "definition">, action: string): Context {
  if (object.requestContext) return object.requestContext;
  throw new OrphanedObjectError(`Cannot call ${action} on a ${object.definition.name} that has no context.`);
}

export async function callMethod(object: VersionedObject, name: string, method: Method, args: unknown[]) {
  const context = contextOf(object, name);
  const { registry } = object.definition;
  if (!registry.indirection) return run(method, object, args);
  const serializer = new ObjectSerializer(registry);
  const request = { ...describeCall(serializer, context, name, args), object: object.toPrimitive() };
  const [updates, result] = await registry.indirection.objectAction(context, request);
  readFields(object, updates, updates.obj_what_changed ?? []);
  return serializer.deserializeEntity(context, result);
}

export async function callClassMethod(type: AnyClass, context: Context, name: string, method: Method, args: unknown[]) {
  const { registry, version } = type.definition;
  const { indirection } = registry;
  if (!indirection) return runOnClass(method, type, context, args);
  const serializer = new ObjectSerializer(registry);
  const request = { ...describeCall(serializer, context, name, args), name: type.definition.name };
  const result = await withFallback(
    () => indirection.objectClassActionVersions(context, { ...request, manifest: registry.manifestFor(request.name) }),
    () => indirection.objectClassAction?.(context, { ...request, version }),
  );
  return serializer.deserializeEntity(context, result);
}

/** Runs a method here. An argument that was left out takes its declared default. */
export function run(method: Method, target: unknown, args: readonly unknown[]): unknown {
  const filled = [...args];
  for (const [index, parameter] of (method.parameters ?? []).entries()) {
    if (typeof parameter === "object" && filled[index] === undefined)
      filled[index] = structuredClone(parameter.default);
  }
  return method.run(target, ...(filled as never[]));
}

export async function runOnClass(method: Method, type: AnyClass, context: Context, args: readonly unknown[]) {
  const call: ClassCall<VersionedObject> = { context, create: () => new type(context) };
  const result = await run(method, call, args);
  if (result instanceof VersionedObject) result.requestContext = context;
  return result;
}

function describeCall(serializer: ObjectSerializer, context: Context, name: string, args: unknown[]): MethodCall {
  return { method: wireName(name), args: args.map((arg) => serializer.serializeEntity(context, arg)), kwargs: {} };
}
