// Calls per second over RabbitMQ: the reference, oslo.messaging, and a bare amqplib echo.
// Each has a client process and a server process. They take turns, so that a change in load falls on all alike.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createDriver } from "../dist/reference-messaging.js";

const { values: options } = parseArgs({
  options: {
    url: { type: "string", default: "rabbit://guest:guest@127.0.0.1:5672/" },
    python: { type: "string", default: "/usr/bin/python3" },
    seconds: { type: "string", default: "2" },
    rounds: { type: "string", default: "5" },
  },
});
const [seconds, rounds] = [Number(options.seconds), Number(options.rounds)];
if (!(seconds > 0 && rounds >= 1)) throw new Error("--seconds and --rounds take positive numbers.");

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
const LIBRARIES = {
  "oslo.messaging": (args) => [options.python, [beside("rpc-peer.py"), ...args]],
  specproof: (args) => [process.execPath, [beside("rpc-peer.js"), ...args, "specproof"]],
  "bare amqplib": (args) => [process.execPath, [beside("rpc-peer.js"), ...args, "amqplib"]],
};
const REQUEST = { context: { user_id: "u1", project_id: "p1", request_id: "req-1" }, value: "x".repeat(100) };

const children = [];
const made = { queues: [], exchanges: [] };

async function start(library, role, name) {
  const child = spawn(...LIBRARIES[library]([role, options.url, name]), { stdio: ["pipe", "pipe", "inherit"] });
  await once(child, "spawn");
  children.push({ child, ended: once(child, "close") });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const read = async () => {
    const { value, done } = await lines.next();
    if (done) throw new Error(`The ${library} ${role} ended early.`);
    return JSON.parse(value);
  };
  const { replyQueue } = await read();
  if (replyQueue) made.queues.push(replyQueue);
  return async (job) => {
    child.stdin.write(`${JSON.stringify({ ...REQUEST, ...job })}\n`);
    return (await read()).rate;
  };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

async function compare(clients, inFlight) {
  const rates = Object.fromEntries(Object.keys(clients).map((library) => [library, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [library, measure] of Object.entries(clients)) {
      rates[library].push(Math.round(await measure({ inFlight, seconds })));
    }
  }
  console.log(`\n${inFlight} in flight`.padEnd(19), "calls/s", "range".padStart(14), " × oslo.messaging");
  for (const [library, all] of Object.entries(rates)) {
    const range = `${Math.min(...all)}-${Math.max(...all)}`;
    const ratio = (median(all) / median(rates["oslo.messaging"])).toFixed(1);
    console.log(library.padEnd(18), String(median(all)).padStart(7), range.padStart(14), ratio.padStart(6));
  }
}

const broker = createDriver(options.url, { rabbit: { retries: 0 } });
// Fails now, and plainly, if there is no broker.
await broker.remove(made);
try {
  const clients = {};
  for (const library of Object.keys(LIBRARIES)) {
    const name = `specproof-bench-${randomUUID()}`;
    made.queues.push(name, `${name}.bench`);
    made.exchanges.push(name);
    await start(library, "server", name);
    clients[library] = await start(library, "client", name);
    // Warms up: the connections are opened, and the code is compiled.
    for (const inFlight of [32, 1]) await clients[library]({ inFlight, seconds });
  }
  console.log(`RPC over RabbitMQ: the median of ${rounds} rounds of ${seconds} s`);
  for (const inFlight of [1, 32]) await compare(clients, inFlight);
} finally {
  for (const { child } of children) child.stdin.end();
  await Promise.all(children.map(({ ended }) => ended));
  await broker.remove(made);
  await broker.close();
}
