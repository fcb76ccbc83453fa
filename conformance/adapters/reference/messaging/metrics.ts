import { get } from "node:http";
import { text as readText } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { type Json, stringifyJson } from "../../../../src/parser/json.js";
import { messagingOptions } from "../../../../src/reference/messaging/index.js";
import type { Datagram } from "../../../../src/reference/metrics/catalogue.js";
import { startCollector } from "../../../../src/reference/metrics/index.js";
import { Journal, PATIENCE } from "./journal.js";
import type { Scene } from "./scene.js";

const SOCKET = "metrics.sock";
const captures = new WeakMap<Scene, Journal<Datagram>>();
const collectors = new WeakMap<Scene, string>();

async function openSocket() {
  return new (await import("node-unix-socket")).DgramSocket();
}

function enable(scene: Scene, params: { process?: string; buffer_size?: number }): void {
  const { process = "", buffer_size: bufferSize = 1000 } = params;
  const { metrics } = messagingOptions;
  scene.config.setOverride(metrics, "metricsEnabled", true);
  scene.config.setOverride(metrics, "metricsSocketFile", scene.file(SOCKET));
  scene.config.setOverride(metrics, "metricsProcessName", process);
  scene.config.setOverride(metrics, "metricsBufferSize", bufferSize);
}

async function capture(scene: Scene): Promise<void> {
  const journal = new Journal<Datagram>();
  const socket = await openSocket();
  socket.on("data", (bytes: Buffer) => journal.add(JSON.parse(bytes.toString()))).bind(scene.file(SOCKET));
  scene.cleanUps.push(() => socket.close());
  captures.set(scene, journal);
}

async function datagrams(scene: Scene, params: { until: string; count?: number; named?: string }) {
  const { until, count = 1, named = "" } = params;
  const journal = captures.get(scene);
  await journal?.wait(count, ({ name }) => name === until);
  return journal?.entries.filter(({ name }) => name.startsWith(named));
}

async function collect(scene: Scene): Promise<void> {
  const collector = await startCollector({ socketPath: scene.file(SOCKET), port: 0 });
  scene.cleanUps.push(() => collector.close());
  collectors.set(scene, collector.url);
}

async function send(scene: Scene, { datagram, text }: { datagram?: Json; text?: string }): Promise<void> {
  const bytes = Buffer.from(text ?? stringifyJson(datagram));
  const socket = await openSocket();
  const error = await new Promise((resolve) => socket.sendTo(bytes, 0, bytes.length, scene.file(SOCKET), resolve));
  socket.close();
  if (error) throw error;
}

function fetchPage(scene: Scene): Promise<{ contentType?: string; lines: string[] }> {
  return new Promise((resolve, reject) => {
    get(collectors.get(scene) ?? "", { agent: false }, async (response) => {
      resolve({ contentType: response.headers["content-type"], lines: (await readText(response)).split("\n") });
    }).on("error", reject);
  });
}

function readSample(line: string): { labels: Record<string, string>; value: number } {
  const pairs = [...line.matchAll(/(\w+)=("(?:[^"\\]|\\.)*")/g)];
  const labels = Object.fromEntries(pairs.map(([, name, quoted = ""]) => [name, JSON.parse(quoted)]));
  return { labels, value: Number(line.slice(line.lastIndexOf(" "))) };
}

async function scrape(scene: Scene, { name, total = 1 }: { name: string; total?: number }) {
  for (const deadline = Date.now() + PATIENCE; ; await setTimeout(2)) {
    const samples = (await fetchPage(scene)).lines.filter((line) => line.startsWith(`${name}{`)).map(readSample);
    if (samples.reduce((sum, { value }) => sum + value, 0) >= total || Date.now() > deadline) return samples;
  }
}

async function buckets(scene: Scene, { name }: { name: string }) {
  const samples = await scrape(scene, { name: `${name}_bucket` });
  return samples.map(({ labels: { le }, value }) => [le === "+Inf" ? le : Number(le), value]);
}

async function page(scene: Scene) {
  const { contentType, lines } = await fetchPage(scene);
  const types = lines.filter((line) => line.startsWith("# TYPE ")).map((line) => line.split(" ").slice(2));
  return { content_type: contentType, types: Object.fromEntries(types) };
}

export const metricsOperations = {
  "metrics.enable": enable,
  "metrics.capture": capture,
  "metrics.datagrams": datagrams,
  "metrics.collect": collect,
  "metrics.send": send,
  "metrics.scrape": scrape,
  "metrics.buckets": buckets,
  "metrics.page": page,
};
