import { expect, test, vi } from "vitest";
import { Notifier, startBatchListener, startListener } from "../../../src/reference/messaging/index.js";
import { scratch } from "./scratch.js";

const targets = [{ topic: "notifications" }];

test("a filter keeps the flags of its regular expressions, and no state between notifications", async () => {
  const { transport } = scratch();
  const heard = [];
  const info = ({ eventType }) => heard.push(eventType);
  await startListener(transport, { targets, endpoints: [{ filter: { eventType: /disk/gi }, info }] });
  for (const type of ["DISK.a", "a.disk", "disk.b"]) await new Notifier(transport).notify("info", {}, type, null);
  await vi.waitFor(() => expect(heard).toEqual(["DISK.a", "disk.b"]));
});

test("a payload that cannot be deserialised is requeued alone", async () => {
  const { transport, problems } = scratch();
  const batches = [];
  const deserializeEntity = vi.fn((_context, entity) => entity).mockRejectedValueOnce(new Error("too new"));
  await startBatchListener(transport, {
    targets,
    batchSize: 2,
    allowRequeue: true,
    serializer: { deserializeEntity },
    endpoints: [{ info: (batch) => batches.push(batch.map(({ payload }) => payload)) }],
  });
  for (const payload of [1, 2, 3]) await new Notifier(transport).notify("info", {}, "counted", payload);
  await vi.waitFor(() => expect(batches).toEqual([[2], [1, 3]]));
  expect(problems.map(({ message }) => message)).toEqual(["too new"]);
});

test("what a closed transport held goes to the next listener", async () => {
  const { transport, driver } = scratch();
  const stuck = vi.fn(() => new Promise(() => {}));
  await startListener(transport, { targets, endpoints: [{ info: stuck }] });
  await new Notifier(transport).notify("info", {}, "held", null);
  await vi.waitFor(() => expect(stuck).toHaveBeenCalled());
  await transport.close();
  const { body } = await new Promise((receive) => {
    driver.consume({ queues: [{ name: "notifications.info", bindings: [] }], prefetch: 1, receive });
  });
  expect(body).toContain("held");
});

test("a listener with nothing to hear, and a priority that does not exist, are refused", async () => {
  const { transport } = scratch();
  await expect(startListener(transport, { targets, endpoints: [{}] })).rejects.toThrow(/endpoint with a priority/);
  await expect(new Notifier(transport).notify("warning", {}, "x", null)).rejects.toThrow(/no priority "warning"/);
});

test("a stop hands over a batch that is still filling", async () => {
  const { transport } = scratch();
  const info = vi.fn();
  const listener = await startBatchListener(transport, { targets, batchSize: 100, endpoints: [{ info }] });
  await new Notifier(transport).notify("info", {}, "held", null);
  await listener.stop();
  expect(info.mock.calls).toMatchObject([[[{ eventType: "held" }]]]);
});

test("a copy that falls in the same batch is handled once, and acknowledged", async () => {
  const { transport, driver } = scratch();
  const batches = [];
  const info = (batch) => batches.push(batch.map(({ payload }) => payload));
  await startBatchListener(transport, { targets, batchSize: 3, endpoints: [{ info }] });
  for (const id of ["a", "a", "b", "c", "d", "e"]) {
    const body = JSON.stringify({ priority: "INFO", payload: id, _unique_id: id });
    await driver.publish({ route: { key: "notifications.info" }, body, properties: {} });
  }
  await vi.waitFor(() =>
    expect(batches).toEqual([
      ["a", "b"],
      ["c", "d", "e"],
    ]),
  );
});
