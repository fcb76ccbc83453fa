import type { StoreContext } from "../objects/index.js";
import type { Database } from "../updates/index.js";
import { type Attachment, describeAttachment, flattenConnection } from "./attachment.js";
import { Backend, type BackendSettings } from "./backend.js";
import { checkConnector, checkInstance, checkLimit, checkMode, isEmpty } from "./checks.js";
import type { Connector } from "./driver.js";
import { InvalidVolume } from "./errors.js";
import { type AttachMode, type AttachStatus, Volume, VolumeAttachment } from "./records.js";
import { advanceVolume, lockVolume, reserveVolume, settleVolume } from "./volume-status.js";

/** Where attachments are kept, and what connects them. */
export interface AttachmentSettings extends BackendSettings {
  database: Database;
}

/** Without a connector, or with an empty one, the volume is only reserved. */
export interface AttachmentRequest {
  volumeId: string;
  instance?: string | null;
  connector?: Connector | null;
  /** The default is `rw`. A read-only volume is always attached `ro`. */
  mode?: AttachMode;
}

/** Filters, and a page: at most `limit` attachments, after the one whose id is `marker`. */
export interface AttachmentQuery {
  volumeId?: string;
  instance?: string;
  status?: AttachStatus;
  limit?: number;
  marker?: string;
}

interface Claim {
  formerHost: string | null;
  exported: boolean;
}

const columns = VolumeAttachment.table.columns;

/** Attaches volumes to hosts. Many processes may share the database. It leaves authorisation to its caller. */
export class AttachmentService {
  /** The context in which to make and read a `Volume`. */
  readonly context: StoreContext;
  readonly #database: Database;
  readonly #backend: Backend;

  constructor(settings: AttachmentSettings) {
    this.context = { database: settings.database, isAdmin: true };
    this.#database = settings.database;
    this.#backend = new Backend(settings);
  }

  /** Reserves the volume and, given a connector, connects it. If connecting fails, the reservation stays. */
  async create({ volumeId, instance = null, connector, mode }: AttachmentRequest): Promise<Attachment> {
    const host = connector && !isEmpty(connector) ? connector : undefined;
    checkInstance(instance);
    checkMode(mode);
    if (host) checkConnector(host);
    const volume = await Volume.getById(this.context, volumeId);
    const record = new VolumeAttachment(this.context, {
      volume_id: volume.id,
      instance_uuid: instance,
      attach_mode: volume.readonly ? "ro" : (mode ?? null),
    });
    await this.#database.transaction(async () => {
      await reserveVolume(volume, instance);
      await record.create();
    });
    if (host) await this.#connect(volume, record, host, { oncePerHost: false });
    return describeAttachment(record);
  }

  /** Connects a reserved attachment to the host that the connector describes. */
  async update(id: string, connector: Connector): Promise<Attachment> {
    checkConnector(connector);
    const { volume, record } = await this.#load(id);
    if (volume.status.includes("error")) {
      throw new InvalidVolume(`The volume ${volume.id} cannot be connected while its status is ${volume.status}.`);
    }
    await this.#connect(volume, record, connector, { oncePerHost: !volume.multiattach });
    return describeAttachment(record);
  }

  /** Records that the host now uses the volume. */
  async complete(id: string): Promise<void> {
    const { volume, record } = await this.#load(id);
    await this.#database.transaction(async () => {
      await advanceVolume(volume, "attached");
      record.attach_status = "attached";
      await record.save();
    });
  }

  /** Disconnects and deletes an attachment, and returns those that its volume still has. */
  async delete(id: string): Promise<Attachment[]> {
    const { volume, record } = await this.#load(id);
    if (record.connector) {
      await this.#backend.terminate(volume, record.connector);
      await this.#release(volume, record, { formerHost: null, exported: true });
    }
    const deleted = await this.#database.transaction(async () => {
      await lockVolume(volume);
      await record.refresh();
      // Another call has connected it since it was read, and that connection must be ended too.
      if (record.connector && record.attached_host !== null) return false;
      await record.destroy();
      await settleVolume(volume);
      return true;
    });
    return deleted ? this.list({ volumeId: volume.id }) : this.delete(id);
  }

  async show(id: string): Promise<Attachment> {
    return describeAttachment(await VolumeAttachment.getById(this.context, id));
  }

  /** The attachments that match, in the order of their ids. */
  async list({ volumeId, instance, status, limit, marker }: AttachmentQuery = {}): Promise<Attachment[]> {
    checkLimit(limit);
    // The marker may have been deleted since its page was read, but it must be one of ours.
    if (marker !== undefined) await VolumeAttachment.getById({ ...this.context, readDeleted: "yes" }, marker);
    const filters = [
      volumeId === undefined ? [] : columns.volume_id.is("=", volumeId),
      instance === undefined ? [] : columns.instance_uuid.is("=", instance),
      status === undefined ? [] : columns.attach_status.is("=", status),
      marker === undefined ? [] : columns.id.is(">", marker),
    ].flat();
    const records = await VolumeAttachment.getAll(this.context, { filters, limit });
    return records.map(describeAttachment);
  }

  async #load(id: string): Promise<{ volume: Volume; record: VolumeAttachment }> {
    const record = await VolumeAttachment.getById(this.context, id);
    return { record, volume: await Volume.getById(this.context, record.volume_id) };
  }

  async #connect(volume: Volume, record: VolumeAttachment, connector: Connector, rule: { oncePerHost: boolean }) {
    const backend = this.#backend;
    const mode = record.attach_mode ?? connector.mode ?? "rw";
    const { attached_host: formerHost, connector: formerConnector } = record;
    const host = connector.host ?? "";
    let stage: "claimed" | "exported" | "connected" = "claimed";

    backend.validate(connector);
    await this.#claim(volume, record, host, rule);
    try {
      await backend.createExport(volume, connector);
      stage = "exported";
      const info = await backend.initialize(volume, connector, mode);
      stage = "connected";
      await backend.zone(volume, info);
      await this.#database.transaction(async () => {
        await advanceVolume(volume, "attaching");
        record.attach_status = "attaching";
        record.attach_mode = mode;
        record.attach_time = new Date();
        record.connector = connector;
        record.connection_info = flattenConnection(info, record.id, mode);
        await record.save();
      });
    } catch (error) {
      if (stage === "connected" && host !== formerHost) await backend.abandon(volume, connector);
      await this.#release(volume, record, { formerHost, exported: stage !== "claimed" });
      throw error;
    }
    // The record no longer says that the former host has access, so no deletion would take it away.
    if (formerConnector && host !== formerHost) await backend.abandon(volume, formerConnector);
  }

  /** Marks the attachment as a user of the export before the driver is called, so that no other call removes it. */
  #claim(volume: Volume, record: VolumeAttachment, host: string, rule: { oncePerHost: boolean }): Promise<void> {
    return this.#database.transaction(async () => {
      await lockVolume(volume);
      const users = await this.#exportUsers(volume);
      if (rule.oncePerHost && users.some((other) => other.id !== record.id && other.attached_host === host)) {
        throw new InvalidVolume(`The volume ${volume.id} is already connected to the host "${host}".`);
      }
      record.attached_host = host;
      await record.save();
    });
  }

  /**
   * Undoes `#claim`, even if the attachment has been deleted since. An export that is now unused is removed under the
   * volume's lock, or a connection that began meanwhile would lose it.
   */
  #release(volume: Volume, record: VolumeAttachment, { formerHost, exported }: Claim): Promise<void> {
    return this.#database.transaction(async () => {
      await lockVolume(volume);
      await record.conditionalUpdate({ values: { attached_host: formerHost }, expected: {} });
      if (exported && (await this.#exportUsers(volume)).length === 0) await this.#backend.removeExport(volume);
    });
  }

  #exportUsers(volume: Volume): Promise<VolumeAttachment[]> {
    const filters = [columns.volume_id.is("=", volume.id), columns.attached_host.is("!=", null)];
    return VolumeAttachment.getAll(this.context, { filters });
  }
}
