import type { Context } from "./object.js";
import type { Data, Primitive } from "./primitive.js";
import type { Manifest } from "./version.js";

/** A method's name and arguments, as on the wire. */
export interface MethodCall {
  method: string;
  args: readonly unknown[];
  kwargs?: Data;
}

/** The fields that a method changed, in their wire forms, with the object's changes afterwards; then its result. */
type ActionReply = [updates: Data & { obj_what_changed?: string[] }, result: unknown];

/**
 * The calls that a service makes on a conductor, which has the database and the newest classes. Only plain data
 * crosses, so each can be sent over RPC as it is. Where a call that takes a manifest throws `NotImplementedError`,
 * the older one that takes one version is tried.
 */
export interface Indirection {
  objectAction(context: Context, request: MethodCall & { object: Primitive }): Promise<ActionReply>;
  objectClassActionVersions(
    context: Context,
    request: MethodCall & { name: string; manifest: Manifest },
  ): Promise<unknown>;
  objectBackportVersions(context: Context, request: { object: Primitive; manifest: Manifest }): Promise<Primitive>;
  objectClassAction?(context: Context, request: MethodCall & { name: string; version: string }): Promise<unknown>;
  objectBackport?(context: Context, request: { object: Primitive; version: string }): Promise<Primitive>;
}

export async function withFallback<T>(call: () => Promise<T>, olderCall: () => Promise<T> | undefined): Promise<T> {
  try {
    return await call();
  } catch (error) {
    // By name, since the error may have come over the wire.
    const fallback = error instanceof Error && error.name === "NotImplementedError" && olderCall();
    if (fallback) return fallback;
    throw error;
  }
}

export function wireName(method: string): string {
  return method.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
