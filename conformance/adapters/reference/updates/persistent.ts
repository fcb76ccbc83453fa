import { mapValues } from "../../../../src/parser/json.js";
import { type PersistentObject, type StoreContext, VersionedObject } from "../../../../src/reference/objects/index.js";
import type { DeletedMode } from "../../../../src/reference/updates/index.js";
import type { ScratchDatabase } from "../database.js";
import {
  type Condition,
  type FilterNotation,
  Notation,
  showTime,
  type UpdateNotation,
  type Value,
} from "./notation.js";
import { Snapshot, tables, Volume } from "./volumes.js";

interface ClassParams {
  class?: "Volume" | "Snapshot";
  context?: { project?: string; admin?: boolean; read_deleted?: DeletedMode } | null;
  as?: string;
}
type ObjectParams = { object?: string };
type ActionParams = ObjectParams & { as_admin?: boolean; read_deleted?: DeletedMode };
type UpdateParams = ObjectParams & UpdateNotation & { save_all?: boolean; reflect_changes?: boolean };
type StatusParams = ObjectParams & { status: Value; expected: Condition; filters?: FilterNotation[] };

interface StoredClass {
  new (context?: StoreContext, values?: object): PersistentObject;
  getById(context: StoreContext, id: string): Promise<PersistentObject>;
  exists(context: StoreContext, id: string): Promise<boolean>;
}

const classes = { Volume, Snapshot } as unknown as Record<"Volume" | "Snapshot", StoredClass>;

export function persistentObjects(scratch: ScratchDatabase) {
  const held = new Map<string, PersistentObject>();

  function find({ object = "it" }: ObjectParams): PersistentObject {
    const found = held.get(object);
    if (!found) throw new Error(`The case has no object called ${object}.`);
    return found;
  }

  async function contextFrom({ context }: ClassParams): Promise<StoreContext> {
    const { project, admin = project === undefined, read_deleted } = context ?? {};
    const database = await scratch.open();
    return { database, userId: "user", projectId: project, isAdmin: admin, readDeleted: read_deleted };
  }

  const classFrom = (params: ClassParams): StoredClass => classes[params.class ?? "Volume"];
  const notationFor = (object: PersistentObject): Notation =>
    new Notation(object instanceof Volume ? tables.volumes : tables.snapshots);
  const fieldValues = (values: Record<string, Value> = {}) =>
    mapValues(values, (value) => {
      const isObject = typeof value === "object" && value !== null && "object" in value;
      return isObject ? find(value as ObjectParams) : new Notation(tables.volumes).value(value);
    });

  const action = (name: "save" | "refresh") => (params: ActionParams) => {
    const object = find(params);
    const { as_admin, read_deleted } = params;
    const reading = () => (read_deleted ? object.asReadDeleted(() => object[name](), read_deleted) : object[name]());
    return as_admin ? object.asAdmin(reading) : reading();
  };

  function update(params: UpdateParams) {
    const { save_all: saveAll, reflect_changes: reflectChanges } = params;
    return { ...notationFor(find(params)).update(params), saveAll, reflectChanges } as never;
  }

  const operations = {
    async "persistent.new"(params: ClassParams & { values?: Record<string, Value> }) {
      const context = params.context === null ? undefined : await contextFrom(params);
      held.set(params.as ?? "it", new (classFrom(params))(context, fieldValues(params.values)));
    },
    async "persistent.get"(params: ClassParams & { id: string }) {
      held.set(params.as ?? "it", await classFrom(params).getById(await contextFrom(params), params.id));
    },
    "persistent.exists": async (params: ClassParams & { id: string }) =>
      classFrom(params).exists(await contextFrom(params), params.id),
    async "persistent.create"(params: ObjectParams) {
      await find(params).create();
      return find(params).loadField("id");
    },
    "persistent.set": (params: ObjectParams & { values: Record<string, Value> }) =>
      find(params).setFields(fieldValues(params.values)),
    async "persistent.show"(params: ObjectParams & { fields: string[] }) {
      const object = find(params);
      const values: Record<string, unknown> = {};
      for (const name of params.fields) {
        const value = await object.loadField(name);
        values[name] = value instanceof VersionedObject ? { id: await value.loadField("id") } : showTime(value);
      }
      return { ...values, changes: object.changedFields() };
    },
    "persistent.save": action("save"),
    "persistent.refresh": action("refresh"),
    "persistent.destroy": (params: ObjectParams) => find(params).destroy({ status: "deleted" }),
    "persistent.update": (params: UpdateParams) => find(params).conditionalUpdate(update(params)),
    "persistent.require": (params: UpdateParams) => find(params).requireUpdate(update(params)),
    "persistent.update_status"({ status, expected, filters, ...params }: StatusParams) {
      const object = find(params);
      const notation = notationFor(object);
      return object.updateStatusWhere(notation.value(status), notation.condition(expected), notation.filters(filters));
    },
  };
  return { operations, reset: () => held.clear() };
}
