import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Config } from "../../../src/reference/config/index.js";
import { createDriver, messagingFromConfig } from "../../../src/reference/messaging/index.js";

async function setUp(text) {
  const folder = mkdtempSync(join(tmpdir(), "specproof-messaging-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "cinder.conf"), text);
  const config = new Config();
  await config.load({ defaultFiles: [join(folder, "cinder.conf")] });
  const urls = [];
  const messaging = messagingFromConfig(config, { createDriver: (url) => urls.push(url) && createDriver("memory://") });
  return { config, urls, messaging };
}

test("both brokers and RabbitMQ's options come from the file, and no password is shown", async () => {
  const { config, urls, messaging } = await setUp(`[DEFAULT]
transport_url = rabbit://ann:hunter@one/
[oslo_messaging_notifications]
transport_url = rabbit://bob:hunter@two/
[oslo_messaging_rabbit]
ssl = true
ssl_ca_file = ca.pem
ssl_key_file =
rabbit_quorum_queue = yes
heartbeat_timeout_threshold = 0
rabbit_retry_interval = 2
rabbit_qos_prefetch_count = 10
`);
  expect(urls).toEqual(["rabbit://ann:hunter@one/", "rabbit://bob:hunter@two/"]);
  const { rabbit, prefetch, timeout } = messaging.rpc.options;
  expect(rabbit).toMatchObject({ tls: true, caFile: "ca.pem", quorum: true, heartbeat: 0, retryDelay: 2000 });
  expect([rabbit.keyFile, prefetch, timeout]).toEqual([undefined, 10, 60_000]);
  expect(config.describe().join("\n")).not.toContain("hunter");
});

test("a bad value is reported at its line", async () => {
  await expect(setUp("[DEFAULT]\nrpc_response_timeout = soon")).rejects.toThrow(/cinder\.conf:2.*rpc_response_timeout/);
  await expect(setUp("[oslo_messaging_notifications]\ndriver = log")).rejects.toThrow(/cinder\.conf:2.*messagingv2/);
  const { messaging } = await setUp("[upgrade_levels]\nvolume = queens\nbackup =");
  expect(() => messaging.client({ topic: "volume" })).toThrow(/cinder\.conf:2.*volume/);
  expect(messaging.client({ topic: "backup" }).canSendVersion("9.9")).toBe(true);
});
