import type { Connector, Volume, VolumeDriver } from "../../../../src/reference/attachments/index.js";
import type { ConnectionInfo } from "../../../../src/reference/zoning/index.js";

/** Stands in for a storage system, as specs/attachments.rst describes it. */
export class Storage implements VolumeDriver {
  connectionInfo: ConnectionInfo = { driver_volume_type: "iscsi", data: { target_lun: 1 } };
  failing: readonly string[] = [];
  readonly calls: string[] = [];
  readonly #volumesByHost = new Map<Connector["host"], Set<string>>();

  validateConnector(): void {
    this.#failIfAsked("validate_connector");
  }

  async createExport(): Promise<void> {
    this.#record("create_export");
  }

  async initializeConnection(volume: Volume, connector: Connector): Promise<ConnectionInfo> {
    this.#record("initialize_connection", connector);
    this.#volumesByHost.set(connector.host, new Set(this.#volumesByHost.get(connector.host)).add(volume.id));
    return this.#describe(connector);
  }

  async terminateConnection(volume: Volume, connector: Connector): Promise<ConnectionInfo | undefined> {
    this.#record("terminate_connection", connector);
    const volumes = this.#volumesByHost.get(connector.host);
    volumes?.delete(volume.id);
    return volumes?.size ? undefined : this.#describe(connector);
  }

  async removeExport(): Promise<void> {
    this.#record("remove_export");
  }

  #describe({ host, wwpns }: Connector): ConnectionInfo {
    const { data, ...rest } = this.connectionInfo;
    if (!Array.isArray(wwpns)) return this.connectionInfo;
    const map = Object.fromEntries(wwpns.map((initiator) => [initiator, data.target_wwn]));
    return { ...rest, data: { ...data, host_name: host, initiator_target_map: map } };
  }

  #record(method: string, connector?: Connector): void {
    this.calls.push(connector ? `${method} ${connector.host}` : method);
    this.#failIfAsked(method);
  }

  #failIfAsked(method: string): void {
    if (this.failing.includes(method)) throw new Error(`The storage system fails in ${method}.`);
  }
}
