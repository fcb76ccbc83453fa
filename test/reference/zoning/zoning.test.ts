import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { MemoryFabric, ZoneManager } from "../../../src/reference/zoning/index.js";

const initiators = ["10000000c9000001", "10000000c9000002"];
const targets = ["500000aa00000001", "500000aa00000002", "500000bb00000001"];
const connection = { data: { initiator_target_map: { [initiators[0]]: [targets[0]] } } };

test("deleting every connection that was added leaves the fabrics as they were", async () => {
  const map = fc.dictionary(fc.constantFrom(...initiators), fc.array(fc.constantFrom(...targets)));
  const data = fc.record({ host_name: fc.option(fc.string()), storage_system: fc.string(), initiator_target_map: map });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.record({ data })), async (connections) => {
      const a = new MemoryFabric({ ports: targets.slice(0, 2), zones: { other: ["alias"] } });
      const b = new MemoryFabric({ ports: targets.slice(1) });
      const manager = new ZoneManager({ fabrics: { a: { driver: a, policy: "initiator" }, b: { driver: b } } });
      await Promise.all(connections.map((info) => manager.addConnection(info)));
      await Promise.all(connections.map((info) => manager.deleteConnection(info)));
      expect([[...a.activeZones], [...b.activeZones]]).toEqual([[["other", ["alias"]]], []]);
    }),
    { seed: 1 },
  );
});

test.each(["initiator", "initiator-target"])("under %s, a repeat sends nothing to the switch", async (policy) => {
  const driver = new MemoryFabric({ ports: targets });
  const apply = vi.spyOn(driver, "apply");
  const manager = new ZoneManager({ policy, fabrics: { a: { driver } } });
  for (const method of ["addConnection", "addConnection", "deleteConnection", "deleteConnection"]) {
    await manager[method](connection);
  }
  expect(apply.mock.calls.map(([changes]) => changes.map(({ action }) => action))).toEqual([["create"], ["delete"]]);
});

test("two spellings of one initiator share a zone", async () => {
  const driver = new MemoryFabric({ ports: targets });
  const map = { "10000000C9000001": [targets[0]], "10:00:00:00:c9:00:00:01": [targets[0], targets[1]] };
  await new ZoneManager({ policy: "initiator", fabrics: { a: { driver } } }).addConnection({
    data: { initiator_target_map: map },
  });
  expect([...driver.activeZones.values()]).toEqual([
    ["10:00:00:00:c9:00:00:01", "50:00:00:aa:00:00:00:01", "50:00:00:aa:00:00:00:02"],
  ]);
});

test("an unreachable fabric is named, and no other is changed", async () => {
  const [near, far] = [new MemoryFabric({ ports: targets }), new MemoryFabric()];
  far.fault = "unreachable";
  const manager = new ZoneManager({ fabrics: { near: { driver: near }, far: { driver: far } } });
  await expect(manager.addConnection(connection)).rejects.toThrow("on the fabric far: The switch does not answer.");
  expect(near.definedZones.size).toBe(0);
});

test("a fabric in memory takes a list of changes whole or not at all", async () => {
  const fabric = new MemoryFabric();
  const changes = [
    { action: "create", zone: "new", members: ["alias"] },
    { action: "delete", zone: "missing" },
  ];
  await expect(fabric.apply(changes, { activate: true })).rejects.toThrow("There is no zone missing.");
  expect(fabric.definedZones.size).toBe(0);
});
