import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { inspect } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import {
  MessageDeliveryFailure,
  MessagingTimeout,
  Notifier,
  RpcClient,
  startListener,
  startRpcServer,
} from "../../../src/reference/messaging/index.js";
import { rabbitUrl } from "../services.js";
import { startProxy } from "./proxy.js";
import { eventually, scratch } from "./scratch.js";

const serve = (transport, topic, methods = { echo: (_context, { value }) => value }) =>
  startRpcServer(transport, { topic, server: "a", endpoints: [{ methods }] });

/** Does `work` for 0 to `count` - 1, so many at once. */
async function inParallel(count, width, work) {
  let next = 0;
  const worker = async () => {
    while (next < count) await work(next++);
  };
  await Promise.all(Array.from({ length: width }, worker));
}

test.each([
  ["classic", {}],
  ["quorum", { quorum: true }],
])("no confirmed notification of 10,000 is lost as connections are cut, on a %s queue", async (kind, rabbit) => {
  const { name, open } = scratch();
  const proxy = await startProxy();
  const [confirmed, handled] = [new Set(), new Set()];
  let [cuts, deliveries] = [0, 0];
  const info = ({ payload }) => {
    handled.add(payload);
    if (++deliveries % 733 === 0) cuts += proxy.cut();
  };
  await startListener(open(proxy.url, rabbit), { targets: [{ topic: name }], endpoints: [{ info }], prefetch: 100 });
  const notifier = new Notifier(open(proxy.url, rabbit), { topics: [name] });

  await inParallel(10_000, 100, async (number) => {
    await notifier.notify("info", {}, "counted", number);
    confirmed.add(number);
    if (confirmed.size % 251 === 0) cuts += proxy.cut();
  });

  await eventually(() => expect([...confirmed].filter((number) => !handled.has(number)).length).toBe(0));
  expect(confirmed.size).toBe(10_000);
  expect(cuts).toBeGreaterThan(30);
  console.log(`${kind}: ${cuts} cuts, ${handled.size} handled, ${deliveries - handled.size} of them again`);
});

test("a notifier that does not retry says which notifications were not confirmed", async () => {
  const { name, open } = scratch();
  const proxy = await startProxy();
  const [confirmed, failed, handled] = [[], [], new Set()];
  const notifier = new Notifier(open(proxy.url), { topics: [name], retries: 0 });
  await inParallel(2000, 50, async (number) => {
    const sending = notifier.notify("info", {}, "counted", number);
    if (number % 300 === 299) proxy.cut();
    await sending.then(
      () => confirmed.push(number),
      (error) => failed.push(error),
    );
  });
  const endpoints = [{ info: ({ payload }) => handled.add(payload) }];
  await startListener(open(), { targets: [{ topic: name }], endpoints, prefetch: 100 });

  await eventually(() => expect(confirmed.filter((number) => !handled.has(number))).toEqual([]));
  expect(confirmed.length).toBeGreaterThan(0);
  expect(new Set(failed.map((error) => error.constructor))).toEqual(new Set([MessageDeliveryFailure]));
});

test("calls in flight get their own replies, and run once, as connections are cut", async () => {
  const { name, open } = scratch();
  const proxy = await startProxy();
  const ran = [];
  const echo = (_context, { value }) => {
    if (ran.push(value) % 97 === 0) proxy.cut();
    return value;
  };
  await serve(open(proxy.url), name, { echo });
  const client = new RpcClient(open(proxy.url), { topic: name });

  await inParallel(1000, 32, async (value) => expect(await client.call({}, "echo", { value })).toBe(value));
  expect(ran.length).toBe(1000);
  expect(proxy.attempts.length).toBeGreaterThan(10);
});

test("a call that times out while the broker is away is not sent when it is back", async () => {
  const { name, open } = scratch();
  const proxy = await startProxy();
  const ran = [];
  await serve(open(), name, { echo: (_context, { value }) => ran.push(value) });
  const client = new RpcClient(open(proxy.url), { topic: name });
  await client.call({}, "echo", { value: "before" });

  proxy.refusing = true;
  proxy.cut();
  await expect(client.prepare({ timeout: 50 }).call({}, "echo", { value: "late" })).rejects.toThrow(MessagingTimeout);
  proxy.refusing = false;
  await client.call({}, "echo", { value: "after" });
  expect(ran).toEqual(["before", "after"]);
});

test("pauses between attempts double up to their limit, and waiting senders share them", async () => {
  const { name, open, problems } = scratch();
  const proxy = await startProxy();
  proxy.refusing = true;
  const client = new RpcClient(open(proxy.url, { retryDelay: 20, maxRetryDelay: 80, retries: 5 }), { topic: name });

  const outcomes = await Promise.allSettled(Array.from({ length: 50 }, () => client.cast({}, "echo")));
  expect(outcomes.map(({ reason }) => reason.name)).toEqual(Array(50).fill("MessageDeliveryFailure"));
  expect(proxy.attempts.length).toBe(6);
  const pauses = problems.map(({ message }) => Number(/in (\d+) ms/.exec(message)[1]));
  for (const [index, longest] of [20, 40, 80, 80, 80].entries()) {
    expect(pauses[index]).toBeGreaterThanOrEqual(longest * 0.75);
    expect(pauses[index]).toBeLessThanOrEqual(longest);
  }
});

test("the next host takes over, and the queues and exchanges are made again", async () => {
  const { name, open, queues, remove } = scratch();
  const [first, second] = [await startProxy(), await startProxy()];
  const transport = open(first.url.replace(first.host, `${first.host},${second.host}`));
  await serve(transport, name);
  const client = new RpcClient(transport, { topic: name });
  expect(await client.call({}, "echo", { value: 1 })).toBe(1);
  expect(second.attempts).toEqual([]);

  first.refusing = second.refusing = true;
  first.cut();
  // As a restart of the broker would.
  await remove({ queues, exchanges: [name] });
  second.refusing = false;
  await eventually(async () => expect(await client.prepare({ timeout: 500 }).call({}, "echo", { value: 2 })).toBe(2));
});

test("a queue that is deleted is declared again, by its listener or by the sender", async () => {
  const { name, open, remove } = scratch();
  const handled = [];
  const notifier = new Notifier(open(), { topics: [name] });
  await notifier.notify("info", {}, "deleted with the queue", null);
  await remove({ queues: [`${name}.info`] });
  await notifier.notify("info", {}, "first", null);
  const endpoints = [{ info: ({ eventType }) => handled.push(eventType) }];
  await startListener(open(), { targets: [{ topic: name }], endpoints });
  await eventually(() => expect(handled).toEqual(["first"]));

  await remove({ queues: [`${name}.info`] });
  await notifier.notify("info", {}, "second", null);
  await eventually(() => expect(handled).toEqual(["first", "second"]));
});

test("acknowledgements that go in bulk are sent even if no more messages come", async () => {
  const { name, open } = scratch();
  const transport = open();
  const queues = [{ name, bindings: [] }];
  const bodies = [];
  const receive = (delivery) => {
    bodies.push(delivery.body);
    delivery.acknowledge();
  };
  const send = (body) => transport.publish({ route: { key: name }, body, properties: {} });
  const first = await transport.consume({ queues, prefetch: 512, idempotent: true, receive });
  await send("first");
  await eventually(() => expect(bodies).toEqual(["first"]));
  // Timers fire in order, so the consumer's has by the end of this longer one.
  await setTimeout(1100);
  await first.close();
  await transport.consume({ queues, prefetch: 1, receive });
  await send("second");
  await eventually(() => expect(bodies).toContain("second"));
  expect(bodies).toEqual(["first", "second"]);
});

test("a connection that goes silent is given up after its heartbeats are missed", async () => {
  const { name, open } = scratch();
  const proxy = await startProxy();
  await serve(open(), name);
  const client = new RpcClient(open(proxy.url, { heartbeat: 1000 }), { topic: name });
  await client.call({}, "echo", { value: 1 });
  proxy.freeze();
  expect(await client.call({}, "echo", { value: 2 })).toBe(2);
});

test("closing the transport fails what waits for a broker that is away", async () => {
  const { name, open } = scratch();
  const proxy = await startProxy();
  proxy.refusing = true;
  const transport = open(proxy.url, { retryDelay: 600_000, maxRetryDelay: 600_000 });
  const client = new RpcClient(transport, { topic: name });
  const waiting = Promise.allSettled([client.call({}, "echo"), client.cast({}, "echo"), serve(transport, name)]);
  await eventually(() => expect(proxy.attempts.length).toBeGreaterThan(0));
  await transport.close();
  expect((await waiting).map(({ reason }) => reason.name)).toEqual(Array(3).fill("MessageDeliveryFailure"));
});

test.each([
  ["a wrong password", (url) => Object.assign(url, { password: "hunter%402" }), /ACCESS.REFUSED/],
  ["a missing virtual host", (url) => Object.assign(url, { pathname: "/no%2Fhost" }), /virtual host "no\/host"/],
])("%s fails at once, with its cause and no password", async (_fault, change, cause) => {
  const { name, open, problems } = scratch();
  const error = await new RpcClient(open(change(new URL(rabbitUrl)).href), { topic: name })
    .cast({}, "echo")
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MessageDeliveryFailure);
  expect(error.message).toMatch(cause);
  expect(inspect(error, { depth: 9 })).not.toContain("hunter");
  expect(problems).toEqual([]);
});

test("a disagreement about durability is refused with the broker's reason", async () => {
  const { name, open } = scratch();
  await serve(open(), name);
  await expect(serve(open(`${rabbitUrl}?amqp_durable_queues=true`), name)).rejects.toThrow(/inequivalent.*durable/);
});

test("TLS needs a certificate that is trusted", async () => {
  const folder = mkdtempSync(join(tmpdir(), "specproof-tls-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1".split(" ");
  execFileSync("openssl", [...request, "-keyout", key, "-out", cert], { stdio: "pipe" });
  const { name, open } = scratch();
  const proxy = await startProxy({ key: readFileSync(key), cert: readFileSync(cert) });
  await serve(open(), name);
  const call = (query) => new RpcClient(open(`${proxy.url}?${query}`), { topic: name }).call({}, "echo", { value: 1 });

  expect(await call(`ssl=true&ssl_ca_file=${cert}`)).toBe(1);
  await expect(call("ssl=true")).rejects.toThrow(/self.signed certificate/);
  await expect(call(`ssl=true&ssl_ca_file=${cert}.missing`)).rejects.toThrow(/cert\.pem\.missing/);
});
