import { describe, expect, test } from "vitest";
import { instance, scene } from "../reference/attachments/scene.js";
import { mariadbUrl, postgresUrl } from "./services.js";

const ROUNDS = 10;

async function outcomes(calls) {
  return (await Promise.allSettled(calls)).map((outcome) => outcome.reason?.name ?? "done").sort();
}

describe.each([
  ["SQLite", undefined],
  ["PostgreSQL", postgresUrl],
  ["MariaDB", mariadbUrl],
])("requests that race on %s", (_, url) => {
  test("one instance gets the volume, with every reservation that it asks for", async () => {
    const { service, volumeId, status } = await scene({ url });
    const rivals = [instance, instance.replace(/1$/, "2")];
    for (let round = 0; round < ROUNDS; round++) {
      const requests = [...rivals, ...rivals].map((instance) => service.create({ volumeId, instance }));
      expect(await outcomes(requests)).toEqual(["InvalidVolume", "InvalidVolume", "done", "done"]);
      const held = await service.list();
      expect(held[0].instance).toBe(held[1].instance);
      await Promise.all(held.map(({ id }) => service.delete(id)));
      expect(await status()).toBe("available");
    }
  });

  test("a host is connected once", async () => {
    const { service, volumeId } = await scene({ url });
    for (let round = 0; round < ROUNDS; round++) {
      const held = [await service.create({ volumeId, instance }), await service.create({ volumeId, instance })];
      expect(await outcomes(held.map(({ id }) => service.update(id, { host: "web1" })))).toEqual([
        "InvalidVolume",
        "done",
      ]);
      for (const { id } of held) await service.delete(id);
    }
  });

  test("two deletions remove the export once", async () => {
    const { service, driver, volumeId } = await scene({ url });
    for (let round = 1; round <= ROUNDS; round++) {
      const held = [await service.create({ volumeId, instance }), await service.create({ volumeId, instance })];
      for (const { id } of held) await service.update(id, { host: id });
      await Promise.all(held.map(({ id }) => service.delete(id)));
      expect(driver.removeExport).toHaveBeenCalledTimes(round);
    }
  });
});
