import { definePersistentObject, fields, ObjectRegistry } from "../objects/index.js";
import type { AnyTable } from "../updates/index.js";

export const MODES = ["rw", "ro"] as const;

/** Read and write, or read only. */
export type AttachMode = (typeof MODES)[number];

/** The stages of an attachment, in order. */
export type AttachStatus = "reserved" | "attaching" | "attached";

const registry = new ObjectRegistry("specproof");

/** A volume, with as much of it as attaching needs. */
export const Volume = definePersistentObject({
  registry,
  name: "Volume",
  table: "volumes",
  fields: {
    id: fields.uuid(),
    display_name: fields.string({ nullable: true }),
    status: fields.string({ default: "available" }),
    attach_status: fields.enumeration(["detached", "reserved", "attaching", "attached"], { default: "detached" }),
    multiattach: fields.boolean({ default: false }),
    readonly: fields.boolean({ default: false }),
  },
});
export type Volume = InstanceType<typeof Volume>;

export const VolumeAttachment = definePersistentObject({
  registry,
  name: "VolumeAttachment",
  table: "volume_attachment",
  fields: {
    id: fields.uuid(),
    volume_id: fields.uuid(),
    instance_uuid: fields.uuid({ nullable: true }),
    attach_status: fields.enumeration(["reserved", "attaching", "attached"], { default: "reserved" }),
    // Null until someone chooses, since a connector may still do so.
    attach_mode: fields.enumeration(MODES, { nullable: true }),
    // Set, if only to "", for as long as the attachment needs the volume's export.
    attached_host: fields.string({ nullable: true }),
    attach_time: fields.dateTime({ nullable: true }),
    connector: fields.jsonObject({ nullable: true }),
    connection_info: fields.jsonObject({ nullable: true }),
  },
});
export type VolumeAttachment = InstanceType<typeof VolumeAttachment>;

/** The tables to make with `createTable` before the first call. */
export const attachmentTables: readonly AnyTable[] = [Volume.table, VolumeAttachment.table];
