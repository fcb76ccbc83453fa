import { messageOf } from "../thrown.js";
import { type ConnectionInfo, needsZoning, readConnection } from "./connection.js";
import type { ZoneDriver } from "./driver.js";
import { ZoneManagerException } from "./errors.js";
import { type Planner, planAddition, planTargetRemoval, planZoneDeletion, wantedZones } from "./plan.js";
import { formatWwn, wwnDigits } from "./wwn.js";
import { DEFAULT_POLICY, type Vendor, type ZoningPolicy } from "./zone-name.js";

/** A fabric, and how it is zoned. What is left out comes from the zone manager's settings. */
export interface FabricSettings {
  driver: ZoneDriver;
  policy?: ZoningPolicy;
  prefix?: string;
  /** Whether changes are put into effect, or only saved. The default is true. */
  activate?: boolean;
}

/** The fabrics of a zone manager, by name, and the settings that they share. */
export interface ZoningSettings extends Omit<FabricSettings, "driver"> {
  fabrics: Readonly<Record<string, FabricSettings>>;
  vendor?: Vendor;
}

type Planners = Record<ZoningPolicy, Planner>;

const ADDING: Planners = { "initiator-target": planAddition, initiator: planAddition };
const DELETING: Planners = { "initiator-target": planZoneDeletion, initiator: planTargetRemoval };

/** Adds and deletes the zones of connections, on every fabric that reaches their targets. */
export class ZoneManager {
  readonly #settings: ZoningSettings;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(settings: ZoningSettings) {
    this.#settings = settings;
  }

  /** Lets each initiator see its targets. Adding a connection again changes nothing. */
  addConnection(info: ConnectionInfo): Promise<void> {
    return this.#change("add", info, ADDING);
  }

  /** Takes away what `addConnection` made. Zones that are already gone are no error. */
  deleteConnection(info: ConnectionInfo): Promise<void> {
    return this.#change("delete", info, DELETING);
  }

  /** `addConnection` for a volume of any kind: one that needs no zones is passed over. */
  async attach(info: ConnectionInfo | null | undefined): Promise<void> {
    if (needsZoning(info)) await this.addConnection(info);
  }

  /** `deleteConnection` for a volume of any kind. */
  async detach(info: ConnectionInfo | null | undefined): Promise<void> {
    if (needsZoning(info)) await this.deleteConnection(info);
  }

  /** Which of the targets each fabric reaches, as lower-case digits. A fabric that reaches none is left out. */
  async sanContext(targets: readonly string[]): Promise<Record<string, string[]>> {
    const wanted = [...new Set(targets.map(formatWwn))];
    const reached = (await this.#lookUp("look up targets")).map(
      ({ name, ports }) => [name, wanted.filter((target) => ports.has(target)).map(wwnDigits)] as const,
    );
    return Object.fromEntries(reached.filter(([, visible]) => visible.length > 0));
  }

  /** A change is planned from the zones as they were read, so changes take turns. */
  #change(verb: string, info: ConnectionInfo, planners: Planners): Promise<void> {
    const change = this.#turn.then(() => this.#zone(`${verb} the connection`, info, planners));
    this.#turn = change.catch(() => {});
    return change;
  }

  async #zone(task: string, info: ConnectionInfo, planners: Planners): Promise<void> {
    const shared = this.#settings;
    const connection = await attempt(task, async () => readConnection(info));
    for (const { name, fabric, ports } of await this.#lookUp(task)) {
      const { driver, policy = shared.policy ?? DEFAULT_POLICY, prefix = shared.prefix } = fabric;
      await attempt(`${task} on the fabric ${name}`, async () => {
        const wanted = wantedZones(connection, ports, { policy, prefix, vendor: shared.vendor });
        if (wanted.length === 0) return;
        const existing = await driver.zones();
        const changes = wanted.flatMap((zone) => planners[policy](zone, existing));
        if (changes.length > 0) await driver.apply(changes, { activate: fabric.activate ?? shared.activate ?? true });
      });
    }
  }

  #lookUp(task: string): Promise<{ name: string; fabric: FabricSettings; ports: Set<string> }[]> {
    const lookUps = Object.entries(this.#settings.fabrics).map(([name, fabric]) =>
      attempt(`${task} on the fabric ${name}`, async () => {
        const ports = await fabric.driver.loggedInPorts();
        return { name, fabric, ports: new Set(ports.map(formatWwn)) };
      }),
    );
    return Promise.all(lookUps);
  }
}

async function attempt<T>(task: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new ZoneManagerException(`Could not ${task}: ${messageOf(cause)}`, { cause });
  }
}
