import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream";
import amqp from "amqplib";
import mysql from "mysql2/promise";
import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { mariadbUrl, postgresUrl, python, rabbitUrl } from "./services.js";

const PATIENCE = { timeout: 60_000, interval: 20 };

function start([program, ...args], env) {
  const folder = mkdtempSync(join(tmpdir(), "specproof-test-"));
  const child = spawn(program, args, {
    env: { ...process.env, ...env, TMPDIR: folder },
    stdio: ["pipe", "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
    rmSync(folder, { recursive: true });
  });
  const send = (method, params = {}) =>
    child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, method, params })}\n`);
  return {
    send,
    async call(method, params) {
      send(method, params);
      const { result, error } = JSON.parse((await replies.next()).value);
      expect(error).toBeUndefined();
      return result;
    },
    files: () => readdirSync(folder),
    async terminate() {
      child.kill();
      await exited;
    },
  };
}

/** A way to a server that overhears the names which the adapter makes up, since others may share the server. */
async function tap(target, defaultPort) {
  const url = new URL(target);
  const upstream = { host: url.hostname, port: Number(url.port || defaultPort) };
  let heard = "";
  const server = createServer((client) => {
    client.on("data", (bytes) => {
      heard += bytes.toString("latin1");
    });
    pipeline(client, connect(upstream), client, () => {});
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  url.host = `127.0.0.1:${server.address().port}`;
  return { url: url.href, names: (pattern) => [...new Set(heard.match(pattern))] };
}

const postgres = {
  url: postgresUrl,
  port: 5432,
  async connect() {
    const client = new pg.Client(postgresUrl);
    await client.connect();
    return client;
  },
};
const mariadb = { url: mariadbUrl, port: 3306, connect: () => mysql.createConnection(mariadbUrl) };

describe.each([
  ["reference", [process.execPath, "dist/reference-adapter.cjs"]],
  ["OpenStack", [python, "conformance/adapters/openstack"]],
])("after SIGTERM, the %s adapter", (_, command) => {
  test.each([
    ["PostgreSQL", "attachments.create_volume", postgres],
    ["PostgreSQL", "updates.insert", postgres],
    ["MariaDB", "updates.insert", mariadb],
  ])("leaves nothing in %s, even while it sets up for %s", async (_, operation, server) => {
    const { url, names } = await tap(server.url, server.port);
    const client = await server.connect();
    onTestFinished(() => client.end());
    async function made() {
      const result = await client.query("select schema_name from information_schema.schemata");
      const all = (result.rows ?? result[0]).flatMap(Object.values);
      return names(/(?<=create (?:schema|database) )specproof_\w+/gi).filter((name) => all.includes(name));
    }

    const adapter = start(command, { SPECPROOF_DATABASE_URL: url });
    adapter.send(operation);
    await vi.waitFor(async () => expect(await made()).toHaveLength(1), PATIENCE);
    await adapter.terminate();
    expect(await made()).toEqual([]);
    expect(adapter.files()).toEqual([]);
  });

  test("leaves no queue or file, even while a method waits for a call of its own", async () => {
    const { url, names } = await tap(rabbitUrl, 5672);
    const connection = await amqp.connect(rabbitUrl.replace(/^rabbit/, "amqp"));
    onTestFinished(() => connection.close());
    async function queues() {
      const found = [];
      for (const name of names(/(?:specproof-\w{12}\.)?(?:reply|volume_fanout)_\w{32}|specproof-\w{12}\.[a-z.]+/g)) {
        const channel = (await connection.createChannel()).on("error", () => {});
        await channel.checkQueue(name).then(
          () => found.push(name),
          () => {},
        );
      }
      return found;
    }

    const adapter = start(command, { SPECPROOF_TRANSPORT_URL: url });
    await adapter.call("config.write", { files: { "app.conf": "" } });
    await adapter.call("metrics.capture");
    await adapter.call("messaging.declare", { queue: "requests", key: "nobody" });
    const methods = { relay: { calls: { topic: "nobody", method: "ping", timeout: 600 } } };
    await adapter.call("rpc.serve", { topic: "volume", server: "a", methods });
    await adapter.call("rpc.cast", { topic: "volume", method: "relay" });
    await adapter.call("messaging.take", { queue: "requests" });
    // The server's three, the one for replies, and "requests".
    expect(await queues()).toHaveLength(5);
    expect(adapter.files()).toHaveLength(2);

    await adapter.terminate();
    expect(await queues()).toEqual([]);
    expect(adapter.files()).toEqual([]);
  });
});
