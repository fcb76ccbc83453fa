import { messageOf } from "../thrown.js";
import type { ConnectionInfo, ZoneManager } from "../zoning/index.js";
import type { Connector, VolumeDriver } from "./driver.js";
import { InvalidInput, VolumeBackendAPIException } from "./errors.js";
import type { AttachMode, Volume } from "./records.js";

export interface BackendSettings {
  driver: VolumeDriver;
  /** Zones Fibre Channel connections. */
  zoneManager?: ZoneManager;
  /** Hears of failures in cleaning up, which fail no call. */
  onCleanUpError?(error: VolumeBackendAPIException): void;
}

/** The storage system and its fabrics, with each failure as a typed error. */
export class Backend {
  constructor(private readonly settings: BackendSettings) {}

  validate(connector: Connector): void {
    try {
      this.settings.driver.validateConnector?.(connector);
    } catch (cause) {
      throw new InvalidInput(`The driver refuses the connector: ${messageOf(cause)}`, { cause });
    }
  }

  createExport(volume: Volume, connector: Connector): Promise<void> {
    return attempt("export", volume, () => this.settings.driver.createExport(volume, connector));
  }

  initialize(volume: Volume, connector: Connector, mode: AttachMode): Promise<ConnectionInfo> {
    return attempt("connect", volume, () => this.settings.driver.initializeConnection(volume, connector, mode));
  }

  zone(volume: Volume, info: ConnectionInfo): Promise<void> {
    return attempt("zone", volume, async () => this.settings.zoneManager?.attach(info));
  }

  terminate(volume: Volume, connector: Connector): Promise<void> {
    const { driver, zoneManager } = this.settings;
    return attempt("disconnect", volume, async () => {
      const info = await driver.terminateConnection(volume, connector);
      await zoneManager?.detach(info);
    });
  }

  /** Undoes a connection of which no record is kept. */
  abandon(volume: Volume, connector: Connector): Promise<void> {
    return this.#cleanUp(this.terminate(volume, connector));
  }

  /** An export that no host may use does no harm, so a failure here stops nothing. */
  removeExport(volume: Volume): Promise<void> {
    return this.#cleanUp(attempt("remove the export of", volume, () => this.settings.driver.removeExport(volume)));
  }

  #cleanUp(work: Promise<void>): Promise<void> {
    return work.catch((error) => this.settings.onCleanUpError?.(error));
  }
}

async function attempt<T>(verb: string, volume: Volume, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new VolumeBackendAPIException(`Could not ${verb} the volume ${volume.id}: ${messageOf(cause)}`, { cause });
  }
}
