import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Config } from "../../../src/reference/config/index.js";
import {
  type ConnectionInfo,
  type FabricSettings,
  MemoryFabric,
  type MemoryFabricState,
  type Vendor,
  ZoneManager,
  type ZoneNameParts,
  zoneManagerFromConfig,
  zoneName,
} from "../../../src/reference/zoning/index.js";
import type { SystemFactory } from "./system.js";

type NameParams = Omit<ZoneNameParts, "hostName" | "storageSystem"> & {
  host_name?: string | null;
  storage_system?: string | null;
};
type FabricParams = MemoryFabricState & Omit<FabricSettings, "driver">;
type ConnectionParams = { connection_info: ConnectionInfo };

const switches = new Map<string, MemoryFabric>();
let manager: ZoneManager | undefined;

/** The zone manager that the case has set up, if any. Attachments zone through it. */
export function currentZoneManager(): ZoneManager | undefined {
  return manager;
}

function configured(): ZoneManager {
  if (!manager) throw new Error("Zoning is not set up. Call zoning.configure first.");
  return manager;
}

function configure({ vendor, fabrics }: { vendor?: Vendor; fabrics: Record<string, FabricParams> }): void {
  switches.clear();
  const settings = Object.entries(fabrics).map(([name, { ports, zones, ...fabric }]) => {
    const driver = new MemoryFabric({ ports, zones });
    switches.set(name, driver);
    return [name, { ...fabric, driver }] as const;
  });
  manager = new ZoneManager({ vendor, fabrics: Object.fromEntries(settings) });
}

async function loadConfig(params: { text: string; switches: Record<string, MemoryFabricState> }): Promise<void> {
  switches.clear();
  for (const [address, state] of Object.entries(params.switches)) switches.set(address, new MemoryFabric(state));
  const config = new Config();
  // Without a turn of the event loop, no signal can end the process while the folder exists.
  const folder = mkdtempSync(join(tmpdir(), "specproof-zoning-"));
  try {
    const file = join(folder, "cinder.conf");
    writeFileSync(file, params.text);
    await config.load({ defaultFiles: [file], within: folder });
  } finally {
    rmSync(folder, { recursive: true });
  }
  manager = zoneManagerFromConfig(config, ({ address = "" }) => switchAt(address));
}

function switchAt(place: string): MemoryFabric {
  const found = switches.get(place);
  if (!found) throw new Error(`The case has no switch at "${place}".`);
  return found;
}

function listZones({ active = true }: { active?: boolean }): object {
  const listings = [...switches].map(([name, fabric]) => {
    const zones = [...(active ? fabric.activeZones : fabric.definedZones)];
    return [name, Object.fromEntries(zones.map(([zone, members]) => [zone, members.toSorted()]))];
  });
  return Object.fromEntries(listings);
}

function setFault({ fabric, fault }: { fabric: string; fault: MemoryFabric["fault"] | null }): void {
  switchAt(fabric).fault = fault ?? undefined;
}

export const zoning: SystemFactory = () => ({
  operations: {
    "zoning.zone_name": ({ host_name, storage_system, ...parts }: NameParams) =>
      zoneName({ ...parts, hostName: host_name, storageSystem: storage_system }),
    "zoning.configure": configure,
    "zoning.load_config": loadConfig,
    "zoning.add_connection": ({ connection_info }: ConnectionParams) => configured().addConnection(connection_info),
    "zoning.delete_connection": ({ connection_info }: ConnectionParams) =>
      configured().deleteConnection(connection_info),
    "zoning.attach": ({ connection_info }: ConnectionParams) => manager?.attach(connection_info),
    "zoning.detach": ({ connection_info }: ConnectionParams) => manager?.detach(connection_info),
    "zoning.san_context": ({ targets }: { targets: string[] }) => configured().sanContext(targets),
    "zoning.zones": listZones,
    "zoning.set_fault": setFault,
  },
  reset() {
    switches.clear();
    manager = undefined;
  },
});
