import { onTestFinished, vi } from "vitest";
import { AttachmentService, attachmentTables, Volume } from "../../../src/reference/attachments/index.js";
import { openDatabase } from "../../../src/reference/updates/index.js";

export const instance = "7b1e6c52-3f0a-4d9e-8c47-1a2b3c4d5e01";

/** A service with one volume and a driver of mocks, in a database that goes when the test ends. */
export async function scene({ url = undefined, volume: values = {}, ...settings } = {}) {
  const database = await openDatabase(url, { temporary: true });
  onTestFinished(() => database.close());
  for (const table of attachmentTables) await database.createTable(table);
  const driver = {
    createExport: vi.fn(async () => {}),
    initializeConnection: vi.fn(async () => ({ driver_volume_type: "iscsi", data: {} })),
    terminateConnection: vi.fn(async () => undefined),
    removeExport: vi.fn(async () => {}),
  };
  const service = new AttachmentService({ database, driver, ...settings });
  const volume = new Volume(service.context, values);
  await volume.create();
  const status = async () => (await Volume.getById(service.context, volume.id)).status;
  return { service, driver, volumeId: volume.id, status };
}
