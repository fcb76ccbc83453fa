import type { ConnectionInfo } from "../zoning/index.js";
import type { AttachMode, Volume } from "./records.js";

/** How a host can be reached, such as its `initiator` for iSCSI or its `wwpns` for Fibre Channel. It must be JSON. */
export interface Connector {
  readonly host?: string | null;
  readonly mountpoint?: string | null;
  /** Counts only for an attachment that was created without a mode. */
  readonly mode?: AttachMode | null;
  readonly [key: string]: unknown;
}

/** Talks to a storage system. */
export interface VolumeDriver {
  /** Throws if the connector lacks what this storage system needs. */
  validateConnector?(connector: Connector): void;
  /** Makes the volume reachable. It is called for every connection, so the export may exist already. */
  createExport(volume: Volume, connector: Connector): Promise<void>;
  /** Lets the host use the export, and tells it how. */
  initializeConnection(volume: Volume, connector: Connector, mode: AttachMode): Promise<ConnectionInfo>;
  /** Takes the host's access away. It returns the connection, to have its zones removed, if no volume needs them. */
  terminateConnection(volume: Volume, connector: Connector): Promise<ConnectionInfo | undefined>;
  /** Runs while the volume is locked, so other requests for it wait. */
  removeExport(volume: Volume): Promise<void>;
}
