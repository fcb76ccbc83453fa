import {
  createConductor,
  type Indirection,
  NotImplementedError,
  type ObjectRegistry,
} from "../../../../src/reference/objects/index.js";

/** The library's conductor behind a wire: only JSON crosses, and each call that it answers is recorded. */
export function recordedConductor(registry: ObjectRegistry, legacy: boolean, calls: object[]): Indirection {
  const conductor = createConductor(registry);
  const copy = <T>(value: T): T => JSON.parse(JSON.stringify(value ?? null));

  function relay<Q extends object, A>(call: string, serve: (context: object, request: Q) => Promise<A>) {
    return async (context: object, request: Q): Promise<A> => {
      if (legacy && call.endsWith("_versions")) throw new NotImplementedError(`This conductor has no ${call}.`);
      const { method, manifest, version }: { method?: string; manifest?: object; version?: string } = request;
      calls.push({ call, method, manifest, version });
      return copy(await serve(copy(context), copy(request)));
    };
  }

  return {
    objectAction: relay("object_action", conductor.objectAction),
    objectClassActionVersions: relay("object_class_action_versions", conductor.objectClassActionVersions),
    objectClassAction: relay("object_class_action", conductor.objectClassAction),
    objectBackportVersions: relay("object_backport_versions", conductor.objectBackportVersions),
    objectBackport: relay("object_backport", conductor.objectBackport),
  };
}
