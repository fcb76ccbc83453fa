import { InvalidZoningInput } from "./errors.js";
import { formatWwn } from "./wwn.js";

/** What a volume driver returns for a connection. Zoning reads only the keys that are named here. */
export interface ConnectionInfo {
  driver_volume_type?: string;
  data: {
    /** The target WWNs of each initiator WWN. */
    initiator_target_map?: Readonly<Record<string, readonly string[]>> | null;
    host_name?: string | null;
    storage_system?: string | null;
    [key: string]: unknown;
  };
}

/** A connection as zoning sees it, with every WWN as switches write it. */
export interface Connection {
  targetsByInitiator: ReadonlyMap<string, readonly string[]>;
  hostName: string | undefined;
  storageSystem: string | undefined;
}

/** Whether the connection is over Fibre Channel and says which ports must see each other. */
export function needsZoning(info: ConnectionInfo | null | undefined): info is ConnectionInfo {
  return info?.driver_volume_type === "fibre_channel" && Object.keys(info.data?.initiator_target_map ?? {}).length > 0;
}

export function readConnection(info: ConnectionInfo): Connection {
  const map = info?.data?.initiator_target_map;
  if (typeof map !== "object" || map === null || Array.isArray(map)) {
    throw new InvalidZoningInput("connection_info needs data.initiator_target_map: the targets of each initiator.");
  }
  const targetsByInitiator = new Map<string, string[]>();
  for (const [wwn, targets] of Object.entries(map)) {
    if (!Array.isArray(targets)) throw new InvalidZoningInput(`The targets of the initiator ${wwn} must be a list.`);
    const initiator = formatWwn(wwn);
    const known = targetsByInitiator.get(initiator) ?? [];
    targetsByInitiator.set(initiator, [...new Set([...known, ...targets.map(formatWwn)])]);
  }
  return {
    targetsByInitiator,
    hostName: readLabel(info, "host_name"),
    storageSystem: readLabel(info, "storage_system"),
  };
}

function readLabel(info: ConnectionInfo, key: "host_name" | "storage_system"): string | undefined {
  const label = info.data[key] ?? "";
  if (typeof label !== "string") throw new InvalidZoningInput(`data.${key} must be a string or null.`);
  return label.replaceAll(" ", "_") || undefined;
}
