export type { ConnectionInfo } from "./connection.js";
export type { ZoneChange, ZoneDriver, Zones } from "./driver.js";
export { InvalidZoningInput, ZoneManagerException } from "./errors.js";
export { type FabricLogin, zoneManagerFromConfig } from "./from-config.js";
export { MemoryFabric, type MemoryFabricState } from "./memory-fabric.js";
export { zoningOptions } from "./options.js";
export { type Vendor, type ZoneNameParts, type ZoningPolicy, zoneName } from "./zone-name.js";
export { type FabricSettings, ZoneManager, type ZoningSettings } from "./zoning.js";
