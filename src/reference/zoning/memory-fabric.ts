import type { ZoneChange, ZoneDriver, Zones } from "./driver.js";
import { formatWwn } from "./wwn.js";

/** The state in which a `MemoryFabric` starts. */
export interface MemoryFabricState {
  /** The WWNs that are logged in. */
  ports?: readonly string[];
  /** Active zones, with their members. */
  zones?: Readonly<Record<string, readonly string[]>>;
}

/** A fabric in memory, for tests. Like a switch, it refuses to create a zone twice or to change a missing one. */
export class MemoryFabric implements ZoneDriver {
  /** Makes every request fail, or only those that change something. */
  fault: "unreachable" | "read-only" | undefined;
  readonly #ports: readonly string[];
  #defined: Zones;
  #active: Zones;

  constructor({ ports = [], zones = {} }: MemoryFabricState = {}) {
    this.#ports = ports.map(formatWwn);
    this.#defined = new Map(Object.entries(zones));
    this.#active = this.#defined;
  }

  /** The zones that have been saved. */
  get definedZones(): Zones {
    return this.#defined;
  }

  /** The zones that are in effect. */
  get activeZones(): Zones {
    return this.#active;
  }

  async loggedInPorts(): Promise<readonly string[]> {
    this.#reach();
    return this.#ports;
  }

  async zones(): Promise<Zones> {
    this.#reach();
    return this.#defined;
  }

  async apply(changes: readonly ZoneChange[], { activate }: { activate: boolean }): Promise<void> {
    this.#reach();
    if (this.fault === "read-only") throw new Error("The switch refuses changes.");
    const zones = new Map(this.#defined);
    for (const change of changes) applyChange(zones, change);
    this.#defined = zones;
    if (activate) this.#active = zones;
  }

  #reach(): void {
    if (this.fault === "unreachable") throw new Error("The switch does not answer.");
  }
}

function applyChange(zones: Map<string, readonly string[]>, change: ZoneChange): void {
  const { zone } = change;
  const members = zones.get(zone);
  if (change.action === "create") {
    if (members) throw new Error(`The zone ${zone} exists already.`);
    zones.set(zone, change.members);
    return;
  }
  if (!members) throw new Error(`There is no zone ${zone}.`);
  if (change.action === "delete") zones.delete(zone);
  else if (change.action === "add-members") zones.set(zone, [...members, ...change.members]);
  else {
    const kept = members.filter((member) => !change.members.includes(member));
    zones.set(zone, kept);
  }
}
