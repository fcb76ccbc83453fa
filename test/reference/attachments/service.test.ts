import { EventEmitter, once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { instance, scene } from "./scene.js";

test.each([
  [{ instance: "vm1" }, "must be a UUID"],
  [{ mode: "rx" }, "must be rw or ro"],
  [{ connector: "web1" }, "must be an object"],
  [{ connector: { host: 7 } }, "host must be a string"],
  [{ connector: { host: "web1", mode: "rx" } }, "must be rw or ro"],
])("%j is refused before anything is reserved", async (request, message) => {
  const { service, volumeId, status } = await scene();
  await expect(service.create({ volumeId, ...request })).rejects.toThrow(message);
  expect(await status()).toBe("available");
});

test("an attachment that is deleted while it connects leaves no connection or export", async () => {
  const { service, driver, volumeId, status } = await scene();
  const { id } = await service.create({ volumeId });
  driver.createExport.mockImplementation(() => service.delete(id));
  await expect(service.update(id, { host: "web1" })).rejects.toMatchObject({ name: "VolumeAttachmentNotFound" });
  expect(driver.terminateConnection).toHaveBeenCalledOnce();
  expect(driver.removeExport).toHaveBeenCalledOnce();
  expect(await status()).toBe("available");
});

test("the export stays for a connection that is still being made", async () => {
  const { service, driver, volumeId } = await scene({ volume: { multiattach: true } });
  const first = await service.create({ volumeId, connector: { host: "web1" } });
  await service.complete(first.id);
  driver.createExport.mockImplementation(() => service.delete(first.id));
  await service.create({ volumeId, instance, connector: { host: "web2" } });
  expect(driver.terminateConnection).toHaveBeenCalledOnce();
  expect(driver.removeExport).not.toHaveBeenCalled();
});

test("a second update that fails leaves the first connection alone", async () => {
  const { service, driver, volumeId } = await scene();
  const made = await service.create({ volumeId, connector: { host: "web1" } });
  driver.initializeConnection.mockRejectedValue(new Error("no free LUN"));
  await expect(service.update(made.id, { host: "web2" })).rejects.toThrow(
    `connect the volume ${volumeId}: no free LUN`,
  );
  expect(await service.show(made.id)).toEqual(made);
  expect(driver.removeExport).not.toHaveBeenCalled();
});

test("an update to another host shuts the former one out", async () => {
  const { service, driver, volumeId } = await scene();
  const { id } = await service.create({ volumeId, connector: { host: "web1" } });
  await service.update(id, { host: "web1" });
  await service.update(id, { host: "web2" });
  expect(driver.terminateConnection.mock.calls.map(([, { host }]) => host)).toEqual(["web1"]);
  expect(driver.removeExport).not.toHaveBeenCalled();
});

test("a failure in cleaning up is reported, not thrown", async () => {
  const onCleanUpError = vi.fn();
  const { service, driver, volumeId } = await scene({ onCleanUpError });
  const { id } = await service.create({ volumeId, connector: { host: "web1" } });
  driver.removeExport.mockRejectedValue(new Error("busy"));
  expect(await service.delete(id)).toEqual([]);
  expect(onCleanUpError.mock.calls[0][0].message).toBe(`Could not remove the export of the volume ${volumeId}: busy`);
});

test("a driver that only allows reading is believed", async () => {
  const { service, driver, volumeId } = await scene();
  driver.initializeConnection.mockResolvedValue({ data: { access_mode: "ro" } });
  const { connectionInfo } = await service.create({ volumeId, connector: { host: "web1" }, mode: "rw" });
  expect(connectionInfo.access_mode).toBe("ro");
});

test("an attachment that connects while it is being deleted is disconnected again", async () => {
  const { service, driver, volumeId, status } = await scene();
  const { id } = await service.create({ volumeId });
  const { database } = service.context;
  vi.spyOn(database, "transaction").mockImplementationOnce(async (work) => {
    await service.update(id, { host: "web1" });
    return database.transaction(work);
  });
  expect(await service.delete(id)).toEqual([]);
  expect(driver.terminateConnection.mock.calls.map(([, { host }]) => host)).toEqual(["web1"]);
  expect(driver.removeExport).toHaveBeenCalledOnce();
  expect(await status()).toBe("available");
});

test("a connection that begins while the export is being removed makes it again afterwards", async () => {
  const { service, driver, volumeId } = await scene();
  const leaving = await service.create({ volumeId, instance });
  const coming = await service.create({ volumeId, instance });
  await service.update(leaving.id, { host: "web1" });
  const events = [];
  const removal = new EventEmitter();
  const connecting = once(removal, "begun").then(() => service.update(coming.id, { host: "web2" }));
  driver.createExport.mockImplementation(async () => events.push("made"));
  driver.removeExport.mockImplementation(async () => {
    removal.emit("begun");
    await setImmediate();
    events.push("removed");
  });
  await Promise.all([service.delete(leaving.id), connecting]);
  expect(events).toEqual(["removed", "made"]);
});
