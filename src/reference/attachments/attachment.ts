import type { ConnectionInfo } from "../zoning/index.js";
import type { Connector } from "./driver.js";
import type { AttachMode, AttachStatus, VolumeAttachment } from "./records.js";

/** One volume's attachment to one host. The last four fields are null until it has a connector. */
export interface Attachment {
  id: string;
  volumeId: string;
  instance: string | null;
  status: AttachStatus;
  mode: AttachMode;
  host: string | null;
  attachedAt: Date | null;
  connector: Connector | null;
  /** What the host needs to connect. */
  connectionInfo: Readonly<Record<string, unknown>> | null;
}

export function describeAttachment(record: VolumeAttachment): Attachment {
  return {
    id: record.id,
    volumeId: record.volume_id,
    instance: record.instance_uuid,
    status: record.attach_status,
    mode: record.attach_mode ?? "rw",
    host: record.connector && record.attached_host,
    attachedAt: record.attach_time,
    connector: record.connector,
    connectionInfo: record.connection_info,
  };
}

/** The driver's answer as a host gets it: flat, and with the keys that Cinder's consumers expect. */
export function flattenConnection({ data, ...rest }: ConnectionInfo, attachmentId: string, mode: AttachMode) {
  return {
    qos_specs: null,
    cacheable: false,
    ...data,
    ...rest,
    encrypted: data.encrypted ?? false,
    access_mode: data.access_mode === "ro" ? "ro" : mode,
    attachment_id: attachmentId,
  };
}
