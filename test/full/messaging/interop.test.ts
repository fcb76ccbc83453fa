import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  defineError,
  Notifier,
  RpcClient,
  startListener,
  startRpcServer,
} from "../../../src/reference/messaging/index.js";
import { defineObject, fields, ObjectRegistry, ObjectSerializer } from "../../../src/reference/objects/index.js";
import { python, rabbitUrl } from "../services.js";
import { eventually, scratch } from "./scratch.js";

const registry = new ObjectRegistry();
const serializer = new ObjectSerializer(registry);
const Volume = defineObject({
  registry,
  name: "Volume",
  version: "1.1",
  fields: { size: fields.integer(), made: fields.dateTime() },
});
const VolumeNotFound = defineError("__main__", "VolumeNotFound");
const context = { user_id: "js" };
const value = { text: 'naïve "x" \\ \n 💾', list: [1, -2.5, null, true], large: "x".repeat(300_000) };

async function startBoth(url) {
  const { name, open, queues } = scratch();
  const child = spawn(python, [new URL("peer.py", import.meta.url).pathname, url, name], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const ended = once(child, "close");
  onTestFinished(async () => {
    child.stdin.end();
    await ended;
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const peer = async (command, params = {}) => {
    child.stdin.write(`${JSON.stringify({ do: command, ...params })}\n`);
    return JSON.parse((await lines.next()).value);
  };
  queues.push((await peer("reply_queue")).result);
  return { name, peer, transport: open(url) };
}

function endpoint(notes) {
  const methods = {
    echo: ({ user_id }, { value }) => [value, user_id],
    note: (_context, { value }) => notes.push(value),
    fail(_context, { builtin }) {
      throw builtin ? new TypeError("Too small.") : new VolumeNotFound("No volume 7.", { code: 404 });
    },
    grow: (_context, { volume }) => Object.assign(volume, { size: volume.size + 1 }),
    dawdle: (_context, { seconds }) => setTimeout(seconds * 1000, "done"),
  };
  return { version: "2.1", methods };
}

// Each side declares the same queues and exchanges, so the broker checks that their flags agree.
describe.each([
  ["classic", rabbitUrl],
  ["quorum", `${rabbitUrl}?rabbit_quorum_queue=true&rabbit_quorum_delivery_limit=5`],
])("on %s queues", (_kind, url) => {
  test("our client uses a Python server", async () => {
    const { name, peer, transport } = await startBoth(url);
    await peer("serve");
    const client = new RpcClient(transport, { topic: name, version: "2.0", serializer });

    expect(await client.call(context, "echo", { value })).toEqual([value, "js"]);
    expect(await client.call(context, "echo", { value: 2n ** 70n })).toEqual([2n ** 70n, "js"]);
    await client.prepare({ server: "b" }).cast(context, "note", { value: "cast" });
    expect(await peer("take")).toEqual({ result: "cast" });
    await client.prepare({ fanout: true }).cast(context, "note", { value: "fanout" });
    expect(await peer("take")).toEqual({ result: "fanout" });

    const fail = (builtin, allowedErrors = []) =>
      client
        .prepare({ allowedErrors })
        .call(context, "fail", { builtin })
        .catch((error) => error);
    expect(await fail(true)).toMatchObject({ name: "ValueError", message: "Too small." });
    expect(await fail(false)).toMatchObject({ name: "RemoteError", remoteType: "VolumeNotFound" });
    const rebuilt = await fail(false, [VolumeNotFound]);
    expect(rebuilt).toBeInstanceOf(VolumeNotFound);
    expect(rebuilt).toMatchObject({ details: { code: 404 }, stack: expect.stringContaining("peer.py") });

    const made = new Date("2001-02-03T04:05:06Z");
    const grown = await client.call(context, "grow", { volume: new Volume(context, { size: 1, made }) });
    expect(grown).toBeInstanceOf(Volume);
    expect([grown.size, grown.made]).toEqual([2, made]);
  });

  test("a Python client uses our server", async () => {
    const { name, peer, transport } = await startBoth(url);
    const notes = [];
    await startRpcServer(transport, { topic: name, server: "a", endpoints: [endpoint(notes)], serializer });
    const call = (method, args, options) => peer("send", { kind: "call", method, args, ...options });

    expect(await call("echo", { value })).toEqual({ result: [value, "py"] });
    expect(await call("fail", { builtin: true })).toMatchObject({ error: "TypeError" });
    expect(await call("fail", { builtin: false })).toEqual({
      error: "VolumeNotFound_Remote",
      message: expect.stringMatching(/^No volume 7\.\n.*interop\.test/s),
      kwargs: { code: 404 },
    });
    expect(await call("shrink", {})).toMatchObject({ message: expect.stringContaining("NoSuchMethod") });
    expect(await call("grow", { volume: { size: 1, made: "2001-02-03T04:05:06Z" } })).toEqual({
      result: { size: 2, made: "2001-02-03T04:05:06+00:00" },
    });

    await peer("send", { kind: "cast", method: "note", args: { value: "cast" }, server: "a" });
    await eventually(() => expect(notes).toEqual(["cast"]));
    await peer("serve");
    await peer("send", { kind: "cast", method: "note", args: { value: "fanout" }, fanout: true });
    await eventually(() => expect(notes).toEqual(["cast", "fanout"]));
    expect(await peer("take")).toEqual({ result: "fanout" });
  });

  test("notifications cross both ways, in both formats", async () => {
    const { name, peer, transport } = await startBoth(url);
    const heard = [];
    const info = ({ context, publisherId, eventType, payload }) =>
      heard.push([context.user_id, publisherId, eventType, payload.size]);
    const listener = await startListener(transport, { targets: [{ topic: name }], endpoints: [{ info }], serializer });
    for (const driver of ["messaging", "messagingv2"]) await peer("notify", { driver });
    await eventually(() => expect(heard.length).toBe(2));
    expect(heard).toEqual([
      ["py", "python", "messaging", 3],
      ["py", "python", "messagingv2", 3],
    ]);
    await listener.stop();

    await peer("listen");
    for (const format of ["messaging", "messagingv2"]) {
      const notifier = new Notifier(transport, { publisherId: "node", topics: [name], formats: [format], serializer });
      await notifier.notify("info", context, format, new Volume(context, { size: 4 }));
      expect(await peer("take")).toEqual({ result: ["js", "node", format, 4] });
    }
  });
});

test("heartbeats keep a call alive past its monitor time-out, both ways", async () => {
  const { name, peer, transport } = await startBoth(rabbitUrl);
  await peer("serve");
  await startRpcServer(transport, { topic: name, server: "a", endpoints: [endpoint([])] });
  const client = new RpcClient(transport, { topic: name, server: "b", version: "2.0", monitorTimeout: 4000 });
  const args = { seconds: 5 };
  const outcomes = await Promise.all([
    client.call(context, "dawdle", args),
    peer("send", { kind: "call", method: "dawdle", args, server: "a", call_monitor_timeout: 4 }),
  ]);
  expect(outcomes).toEqual(["done", { result: "done" }]);
});
