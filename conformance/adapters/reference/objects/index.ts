import { type Json, type JsonObject, mapValues } from "../../../../src/parser/json.js";
import {
  type Manifest,
  ObjectRegistry,
  ObjectSerializer,
  VersionChecker,
  VersionedObject,
  VersionHistory,
} from "../../../../src/reference/objects/index.js";
import type { SystemFactory } from "../system.js";
import { type ClassNotation, defineClass, invoke } from "./classes.js";
import { recordedConductor } from "./conductor.js";
import { readValue, showValue } from "./values.js";

type Which = { object?: string };
type Made = { as?: string; context?: JsonObject | null };
type History = [[version: string, manifest: Manifest], ...[version: string, changes: Manifest][]];

export const objects: SystemFactory = () => {
  let registry = new ObjectRegistry();
  let calls: object[] = [];
  const held = new Map<string, unknown>();

  /** A name, then any fields and list positions: `host.disks.0`. */
  function find({ object: path = "it" }: Which): VersionedObject {
    const [name = "", ...steps] = path.split(".");
    const found = steps.reduce((parent, step) => Reflect.get(Object(parent), step), held.get(name));
    if (found instanceof VersionedObject) return found;
    throw new Error(`The case has no object called ${path}.`);
  }

  function keep(value: unknown, { as = "it" }: Made): unknown {
    held.set(as, value);
    return showValue(value);
  }

  const read = (value: Json): unknown => readValue(value, registry, { object: (object) => find({ object }) });
  const contextFrom = ({ context = {} }: Made): JsonObject | undefined => context ?? undefined;
  const checker = (): VersionChecker => new VersionChecker(registry);

  function historyFrom([first, ...later]: History): VersionHistory {
    return later.reduce((history, entry) => history.add(...entry), new VersionHistory(...first));
  }

  return {
    operations: {
      "objects.define"({ classes, namespace }: { classes: ClassNotation[]; namespace?: string }) {
        registry = new ObjectRegistry(namespace);
        for (const notation of classes) defineClass(notation, registry);
      },
      "objects.new"(params: Made & { class: string; values?: JsonObject; clean?: boolean }) {
        const object = new (registry.classFor(params.class))(contextFrom(params));
        object.setFields(mapValues(params.values ?? {}, read));
        if (params.clean) object.resetChanges();
        return keep(object, params);
      },
      "objects.show": (params: Which) => showValue(find(params)),
      "objects.get": async (params: Which & { field: string }) => showValue(await find(params).loadField(params.field)),
      "objects.set": (params: Which & { values: JsonObject }) => find(params).setFields(mapValues(params.values, read)),
      "objects.is_set": (params: Which & { field: string }) => find(params).isSet(params.field),
      "objects.set_defaults": (params: Which & { fields?: string[] }) =>
        find(params).setDefaults(...(params.fields ?? [])),
      "objects.changes": (params: Which) => showValue(find(params).getChanges()),
      "objects.reset_changes": (params: Which & { fields?: string[]; recursive?: boolean }) =>
        find(params).resetChanges(params.fields, params),
      "objects.members"(params: Which) {
        const list = find(params) as VersionedObject & Iterable<unknown> & { length: number };
        return { length: list.length, members: showValue([...list]) };
      },
      "objects.context": (params: Which) => find(params).requestContext,
      "objects.clone": (params: Which & Made) => keep(find(params).clone(), params),
      "objects.equal": (params: Which & { other: Json }) => find(params).equals(read(params.other)),

      "objects.lookup": (params: { class: string; version: string }) =>
        registry.classFor(params.class, params.version).definition.version,
      "objects.manifest": (params: { class: string }) => registry.manifestFor(params.class),
      "objects.to_primitive": (params: Which & { version?: string; manifest?: Manifest }) =>
        find(params).toPrimitive(params),
      "objects.from_primitive": (params: Made & { primitive: Json }) =>
        keep(registry.fromPrimitive(params.primitive, contextFrom(params)), params),
      "objects.history"({ history: entries, version }: { history: History; version?: string }) {
        const history = historyFrom(entries);
        return { current: history.current, manifest: history.manifestAt(version ?? history.current) };
      },
      "objects.serialize"({ value, history, cap }: { value: Json; history?: History; cap?: string }) {
        const limit = history && cap ? { history: historyFrom(history), version: cap } : undefined;
        return new ObjectSerializer(registry, limit).serializeEntity({}, read(value));
      },
      "objects.deserialize": async (params: Made & { value: Json }) =>
        keep(await new ObjectSerializer(registry).deserializeEntity(params.context ?? {}, params.value), params),

      "objects.use_conductor"({ classes, legacy = false }: { classes: ClassNotation[]; legacy?: boolean }) {
        const remote = new ObjectRegistry(registry.namespace);
        for (const notation of classes) defineClass(notation, remote);
        registry.indirection = recordedConductor(remote, legacy, calls);
      },
      "objects.conductor_calls": () => calls,
      "objects.call": async (params: Which & { method: string; args?: Json[] }) =>
        showValue(await invoke(find(params), params.method, (params.args ?? []).map(read))),
      async "objects.call_class"(params: Made & { class: string; method: string; args?: Json[] }) {
        const args = [contextFrom(params), ...(params.args ?? []).map(read)];
        return keep(await invoke(registry.classFor(params.class), params.method, args), params);
      },

      "objects.fingerprints": ({ extra = [] }: { extra?: Json[] }) => checker().fingerprints(() => extra),
      "objects.check_fingerprints": (params: { expected: Record<string, string> }) =>
        checker().checkFingerprints(params.expected),
      "objects.dependencies": () => checker().dependencies(),
      "objects.check_relationships": (params: { expected: Record<string, Manifest> }) =>
        checker().checkRelationships(params.expected),
      "objects.check_order": () => checker().checkRelationshipOrder(),
      "objects.check_backports": (params: { use_manifest?: boolean }) =>
        checker().checkBackports({ useManifest: params.use_manifest }),
    },
    reset() {
      registry = new ObjectRegistry();
      calls = [];
      held.clear();
    },
  };
};
