import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { MetricsSender, startCollector } from "../../../src/reference/metrics/index.js";

const library = new URL("../../../dist/reference-metrics.js", import.meta.url).href;
const script = (body) => ["--input-type=module", "-e", `import * as metrics from "${library}"; ${body}`];
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });

function scratchSocket() {
  const folder = mkdtempSync(join(tmpdir(), "specproof-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "metrics.sock");
}

async function collect(socketPath, options = {}) {
  const collector = await startCollector({ socketPath, port: 0, ...options });
  onTestFinished(() => collector.close());
  const ends = async () => {
    const page = await (await fetch(collector.url)).text();
    return [...page.matchAll(/^\w+client_invocation_end_total\{.*process="(.*?)"\} (\d+)$/gm)].map((it) => it.slice(1));
  };
  return { ...collector, ends };
}

async function collectorProcess(socketPath) {
  const body = `await metrics.startCollector(${JSON.stringify({ socketPath, port: 0 })}); console.log();`;
  const child = spawn(process.execPath, script(body));
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  return child;
}

test("a collector adds up several processes, which end by themselves", async () => {
  const socketPath = scratchSocket();
  const { ends } = await collect(socketPath);
  const send = (name) => `const sender = new metrics.MetricsSender(${JSON.stringify({ socketPath, process: name })});
    for (let count = 0; count < 2; count++) await sender.measure("client", { method: "ping" }, async () => {});`;
  for (const [index, name] of ["api", "api", "volume"].entries()) {
    await promisify(execFile)(process.execPath, script(send(name)));
    await eventually(async () => expect((await ends()).at(-1)).toEqual([name, index === 1 ? "4" : "2"]));
  }
});

test("a burst larger than the socket's queue arrives whole", async () => {
  const socketPath = scratchSocket();
  const { ends } = await collect(socketPath);
  const sender = new MetricsSender({ socketPath });
  for (let count = 0; count < 300; count++) await sender.measure("client", {}, async () => {});
  await eventually(async () => expect(await ends()).toEqual([["", "300"]]));
  expect(sender.dropped).toBe(0);
});

test("a collector that has stalled holds up neither the work nor the end of the process", async () => {
  const socketPath = scratchSocket();
  (await collectorProcess(socketPath)).kill("SIGSTOP");
  const body = `const sender = new metrics.MetricsSender(${JSON.stringify({ socketPath, bufferSize: 1000 })});
    for (let count = 0; count < 400; count++) await sender.measure("server", {}, async () => {});
    console.log(sender.dropped);`;
  expect((await promisify(execFile)(process.execPath, script(body))).stdout).toBe("200\n");
});

test("a collector serves on loopback, keeps its socket to its group, and removes it", async () => {
  const socketPath = scratchSocket();
  const { url, close } = await collect(socketPath);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/metrics$/);
  expect(statSync(socketPath).mode & 0o777).toBe(0o660);
  expect((await fetch(new URL("/other", url))).status).toBe(404);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
  await close();
  expect(existsSync(socketPath)).toBe(false);
});

test("a collector replaces a dead collector's socket, and nothing else", async () => {
  const socketPath = scratchSocket();
  writeFileSync(socketPath, "precious");
  await expect(collect(socketPath)).rejects.toThrow(/not a socket/);
  expect(readFileSync(socketPath, "utf8")).toBe("precious");
  rmSync(socketPath);

  const other = await collectorProcess(socketPath);
  await expect(collect(socketPath)).rejects.toThrow(/another process/);
  other.kill("SIGKILL");
  await once(other, "close");
  expect(await (await collect(socketPath)).ends()).toEqual([]);
});

test("series beyond the limit are dropped, and the others still count", async () => {
  const socketPath = scratchSocket();
  const problems = [];
  const { ends } = await collect(socketPath, { maxSeries: 3, report: ({ message }) => problems.push(message) });
  const sender = new MetricsSender({ socketPath });
  for (const method of ["ping", "other", "ping"]) await sender.measure("client", { method }, async () => {});
  await eventually(async () => expect(await ends()).toEqual([["", "2"]]));
  expect(problems).toEqual(Array(3).fill("Dropped a metric: the collector holds 3 series already."));
});
