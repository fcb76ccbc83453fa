import {
  type AttachMode,
  type Attachment,
  type AttachmentQuery,
  AttachmentService,
  attachmentTables,
  type Connector,
  runCinderCommand,
  Volume,
} from "../../../../src/reference/attachments/index.js";
import type { ConnectionInfo } from "../../../../src/reference/zoning/index.js";
import { ScratchDatabase } from "../database.js";
import type { SystemFactory } from "../system.js";
import { currentZoneManager } from "../zoning.js";
import { Storage } from "./storage.js";

type NewVolume = { name?: string; status?: string; multiattach?: boolean; readonly?: boolean };
type NewAttachment = { volume: string; instance?: string | null; connector?: Connector | null; mode?: AttachMode };
type Named = { attachment: string };

function summary({ id, volumeId, instance, status }: Attachment): object {
  return { id, volume: volumeId, instance, status };
}

export const attachments: SystemFactory = (environment) => {
  const scratch = new ScratchDatabase(environment, attachmentTables);
  let storage = new Storage();

  async function service(): Promise<AttachmentService> {
    return new AttachmentService({
      database: await scratch.open(),
      driver: storage,
      zoneManager: currentZoneManager(),
    });
  }

  async function volumeWithId(id: string): Promise<Volume> {
    return Volume.getById((await service()).context, id);
  }

  return {
    operations: {
      async "attachments.create_volume"({ name, ...rest }: NewVolume) {
        const volume = new Volume((await service()).context, { display_name: name ?? null, ...rest });
        await volume.create();
        return volume.id;
      },
      async "attachments.volume"({ volume }: { volume: string }) {
        const { status, attach_status } = await volumeWithId(volume);
        return { status, attach_status };
      },
      async "attachments.set_volume_status"({ volume, status }: { volume: string; status: string }) {
        await (await volumeWithId(volume)).requireUpdate({ values: { status }, expected: {} });
      },
      "attachments.set_driver"(params: { connection_info?: ConnectionInfo; fail?: string[] }) {
        storage.connectionInfo = params.connection_info ?? storage.connectionInfo;
        storage.failing = params.fail ?? [];
      },
      "attachments.driver_calls": () => storage.calls.splice(0),

      async "attachments.create"({ volume, ...request }: NewAttachment) {
        const { id, connectionInfo } = await (await service()).create({ volumeId: volume, ...request });
        return { id, connection_info: connectionInfo };
      },
      async "attachments.update"({ attachment, connector }: Named & { connector: Connector }) {
        return (await (await service()).update(attachment, connector)).connectionInfo;
      },
      "attachments.complete": async ({ attachment }: Named) => (await service()).complete(attachment),
      "attachments.delete": async ({ attachment }: Named) => (await (await service()).delete(attachment)).map(summary),
      async "attachments.show"({ attachment }: Named) {
        const shown = await (await service()).show(attachment);
        const { mode, host, connector, connectionInfo } = shown;
        return { ...summary(shown), mode, host, connector, connection_info: connectionInfo };
      },
      async "attachments.list"({ volume, ...query }: AttachmentQuery & { volume?: string }) {
        return (await (await service()).list({ volumeId: volume, ...query })).map(summary);
      },
    },
    commands: { cinder: async (args) => runCinderCommand(await service(), args) },
    reset() {
      storage = new Storage();
      return scratch.reset();
    },
    close: () => scratch.close(),
  };
};
