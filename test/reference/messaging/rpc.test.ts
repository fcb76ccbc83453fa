import { setImmediate } from "node:timers/promises";
import { afterEach, expect, test, vi } from "vitest";
import { MessageDeliveryFailure, ServiceError } from "../../../src/reference/messaging/index.js";
import { RecentIds } from "../../../src/reference/messaging/recent-ids.js";
import { scratch } from "./scratch.js";

afterEach(() => void vi.useRealTimers());

/** Starts a call of a method that takes so long, and moves the clock on in small steps until it is settled. */
async function slowCall(duration, options) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { serve, client } = scratch();
  await serve({ copy: () => new Promise((resolve) => setTimeout(resolve, duration, "done")) });
  let outcome: unknown;
  const settle = (value) => {
    outcome = value;
  };
  client.prepare(options).call({}, "copy").then(settle, settle);
  while (outcome === undefined) {
    await setImmediate();
    await vi.advanceTimersByTimeAsync(100);
  }
  return outcome;
}

test("heartbeats carry a call past its monitor time-out", async () => {
  expect(await slowCall(20_000, { monitorTimeout: 2000 })).toBe("done");
});

test("heartbeats do not extend the call's own time-out", async () => {
  const { message } = await slowCall(20_000, { monitorTimeout: 2000, timeout: 9000 });
  expect(message).toMatch(/^No reply from copy on "volume" in 9000 ms/);
});

test("a reply waits for a reply queue that is not back yet", async () => {
  const { serve, driver } = scratch();
  const ping = vi.fn(() => "pong");
  await serve({ ping });
  const body = JSON.stringify({ method: "ping", _msg_id: "m1", _reply_q: "later" });
  const route = { exchange: { name: "openstack", type: "topic" }, key: "volume" };
  await driver.publish({ route, body, properties: {} });
  await vi.waitFor(() => expect(ping).toHaveBeenCalled());
  const reply = await new Promise((receive) => {
    driver.consume({ queues: [{ name: "later", bindings: [] }], prefetch: 1, receive });
  });
  expect(reply.body).toContain("pong");
});

const circular = {};
circular.self = circular;

test("a result that is not JSON data reaches the caller as an error", async () => {
  const { serve, client, problems } = scratch();
  await serve({ loop: () => circular });
  await expect(client.call({}, "loop")).rejects.toMatchObject({ name: "TypeError" });
  expect(problems).toHaveLength(1);
});

class Overheated extends Error {}

test.each([
  [new Error("plain"), { name: "Exception", message: "plain" }],
  ["no error at all", { name: "Exception", message: "no error at all" }],
  [new RangeError("far"), { name: "RemoteError", remoteType: "RangeError" }],
  [new Overheated("hot"), { name: "RemoteError", remoteType: "Overheated", remoteMessage: "hot" }],
  [new ServiceError("builtins", "KeyError", "k", circular), { name: "KeyError", details: {} }],
])("throwing %s", async (thrown, received) => {
  const { serve, client } = scratch();
  await serve({ fail: () => Promise.reject(thrown) });
  await expect(client.call({}, "fail")).rejects.toMatchObject(received);
});

test("a server runs no more requests at once than it has workers, and holds only its prefetch", async () => {
  const { serve, client } = scratch();
  const releases = [];
  const server = await serve({ work: () => new Promise((resolve) => releases.push(resolve)) }, { workers: 3 });
  for (let count = 0; count < 100; count++) await client.cast({}, "work");
  await vi.waitFor(() => expect(releases.length).toBe(3));

  const stopping = server.stop();
  const rest = vi.fn();
  await serve({ work: rest });
  await vi.waitFor(() => expect(rest).toHaveBeenCalledTimes(94));
  expect(releases.length).toBe(3);
  await vi.waitFor(() => {
    for (const release of releases) release();
    expect(releases.length).toBe(6);
  });
  await stopping;
});

test("closing a transport fails the calls in flight, and all that follow", async () => {
  const { transport, client, serve } = scratch();
  const waiting = client.call({}, "ping").catch((error) => error);
  await setImmediate();
  await transport.close();
  expect(await waiting).toBeInstanceOf(MessageDeliveryFailure);
  await expect(client.call({}, "ping")).rejects.toThrow("closed");
  await expect(client.cast({}, "ping")).rejects.toThrow("closed");
  await expect(serve({})).rejects.toThrow("closed");
});

test("unusable options are refused by name", async () => {
  const { client, serve } = scratch();
  expect(() => client.prepare({ timeout: Number.POSITIVE_INFINITY })).toThrow(/timeout must be above 0/);
  expect(() => client.prepare({ versionCap: "queens" })).toThrow(/"queens"/);
  await expect(serve({}, { workers: 0 })).rejects.toThrow(/workers must be an integer/);
  await expect(serve({}, { endpoints: [{ version: "3", methods: {} }] })).rejects.toThrow(/major and minor/);
  await expect(serve({}, { server: "é".repeat(130) })).rejects.toThrow(/255 bytes/);
});

test("only the latest ids are remembered", () => {
  const ids = new RecentIds();
  for (let id = 0; id < 1025; id++) ids.add(String(id));
  expect(["0", "1", "1024", undefined].map((id) => ids.has(id))).toEqual([false, true, true, false]);
});
