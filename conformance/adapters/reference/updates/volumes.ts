import { definePersistentObject, fields, ObjectRegistry } from "../../../../src/reference/objects/index.js";
import type { Table } from "../../../../src/reference/updates/index.js";

const registry = new ObjectRegistry("cinder");
const text = fields.string({ nullable: true });

export const Volume = definePersistentObject({
  registry,
  name: "Volume",
  table: "volumes",
  fields: {
    id: fields.uuid(),
    project_id: text,
    status: text,
    previous_status: text,
    attach_status: fields.enumeration(["attached", "detached"], { nullable: true }),
    migration_status: text,
    display_name: text,
    source_volid: fields.uuid({ nullable: true }),
    size: fields.integer({ nullable: true }),
    bootable: fields.boolean({ nullable: true, default: false }),
    terminated_at: fields.dateTime({ nullable: true }),
    metadata: fields.dictOf(fields.string(), { nullable: true }),
  },
});

export const Snapshot = definePersistentObject({
  registry,
  name: "Snapshot",
  table: "snapshots",
  fields: {
    id: fields.uuid(),
    project_id: text,
    volume_id: fields.uuid(),
    status: text,
    volume_size: fields.integer({ nullable: true }),
    volume: fields.object(Volume),
  },
  loaders: { volume: (snapshot) => Volume.getById(snapshot.storeContext, snapshot.volume_id) },
});

/** The spec's tables. Cases name their columns at run time, so their types are forgotten here. */
export const tables = { volumes: Volume.table, snapshots: Snapshot.table } as unknown as Record<TableName, Table>;
export type TableName = "volumes" | "snapshots";
