import { type Json, type JsonObject, mapValues } from "../../../../src/parser/json.js";
import {
  defineObject,
  defineObjectList,
  type ObjectRegistry,
  UnsupportedObjectError,
  type VersionedObject,
} from "../../../../src/reference/objects/index.js";
import { type FieldNotation, readField } from "./fields.js";
import { readValue } from "./values.js";

type VersionTable = [string, string][];

interface BackportNotation {
  remove?: string[];
  replace?: Record<string, JsonObject>;
  refuse?: true | JsonObject;
}

interface MethodNotation {
  parameters?: (string | { name: string; default: Json })[];
  steps?: { set?: JsonObject; reset_changes?: boolean; call?: string }[];
  returns?: Json;
}

export interface ClassNotation {
  name: string;
  version?: string;
  base?: string;
  fields?: Record<string, FieldNotation>;
  list_of?: string;
  child_versions?: VersionTable;
  relationships?: Record<string, VersionTable>;
  backports?: Record<string, BackportNotation>;
  loads?: JsonObject;
  methods?: Record<string, MethodNotation>;
  class_methods?: Record<string, MethodNotation>;
}

export function defineClass(notation: ClassNotation, registry: ObjectRegistry): void {
  const { name, version, base, relationships, list_of: of, child_versions: childVersions } = notation;
  const options = {
    registry,
    name,
    version,
    relationships,
    backports: mapValues(notation.backports ?? {}, (step) => (data: Record<string, unknown>) => backport(step, data)),
    methods: mapValues(notation.methods ?? {}, (method) => ({
      parameters: method.parameters,
      run: (object: object, ...args: unknown[]) => perform(method, object as VersionedObject, args),
    })),
    classMethods: mapValues(notation.class_methods ?? {}, (method) => ({
      parameters: method.parameters,
      async run(call: { create(): object }, ...args: unknown[]) {
        const object = call.create() as VersionedObject;
        const result = await perform(method, object, args);
        return method.returns === undefined ? object : result;
      },
    })),
  };
  if (of) {
    defineObjectList({ ...options, of, childVersions });
    return;
  }
  defineObject({
    ...options,
    base: base === undefined ? undefined : registry.classFor(base),
    fields: mapValues(notation.fields ?? {}, (field) => readField(field, registry)),
    loaders: mapValues(notation.loads ?? {}, (value) => () => readValue(value, registry)),
  });
}

/** Calls a remotable method of an object or of a class. */
export function invoke(target: object, method: string, args: unknown[]): Promise<unknown> {
  return Reflect.apply(Reflect.get(target, method), target, args);
}

function backport({ remove = [], replace = {}, refuse = {} }: BackportNotation, data: Record<string, unknown>): void {
  if (refuse === true) throw new UnsupportedObjectError("There is no older version.");
  for (const [field, value] of Object.entries(refuse)) {
    if (data[field] === value) throw new UnsupportedObjectError(`The older version has no ${field} ${value}.`);
  }
  for (const field of remove) delete data[field];
  for (const [field, older] of Object.entries(replace)) {
    if (Object.hasOwn(older, String(data[field]))) data[field] = older[String(data[field])];
  }
}

async function perform(method: MethodNotation, object: VersionedObject, args: unknown[]): Promise<unknown> {
  const names = (method.parameters ?? []).map((given) => (typeof given === "string" ? given : given.name));
  const read = (value: Json): unknown =>
    readValue(value, object.definition.registry, {
      argument: (name) => args[names.indexOf(name)],
      context: (key) => Reflect.get(object.requestContext ?? {}, key),
      field: (name) => Reflect.get(object, name),
    });
  for (const step of method.steps ?? []) {
    if (step.set) object.setFields(mapValues(step.set, read));
    if (step.reset_changes) object.resetChanges();
    if (step.call) await invoke(object, step.call, []);
  }
  return read(method.returns ?? null);
}
