// The Node sides of bench/rpc.js: `server|client URL NAME specproof|amqplib`.
import { createInterface } from "node:readline";
import { connect } from "amqplib";
import { RpcClient, startRpcServer, Transport } from "../dist/reference-messaging.js";

const [role, url, name, library] = process.argv.slice(2);

const specproof = {
  async server() {
    const transport = new Transport(url, { exchange: name });
    const endpoints = [{ methods: { echo: (_context, { value }) => value } }];
    await startRpcServer(transport, { topic: name, server: "bench", endpoints });
    return { close: () => transport.close() };
  },
  async client() {
    const transport = new Transport(url, { exchange: name });
    const client = new RpcClient(transport, { topic: name });
    return { call: (context, value) => client.call(context, "echo", { value }), close: () => transport.close() };
  },
};

// The least that a round trip takes: no envelope, no acknowledgement, no confirmation and no time-out.
async function openChannel() {
  const connection = await connect(url.replace(/^rabbit/, "amqp"), { noDelay: true });
  return { channel: await connection.createChannel(), close: () => connection.close() };
}

const amqplib = {
  async server() {
    const { channel, close } = await openChannel();
    const echo = ({ content, properties: { replyTo, correlationId } }) =>
      channel.sendToQueue(replyTo, content, { correlationId });
    await channel.assertQueue(name, { durable: false });
    await channel.consume(name, echo, { noAck: true });
    return { close };
  },
  async client() {
    const { channel, close } = await openChannel();
    const { queue: replyTo } = await channel.assertQueue("", { exclusive: true });
    const waiting = new Map();
    const receive = ({ content, properties: { correlationId } }) => {
      waiting.get(correlationId)(JSON.parse(content).value);
      waiting.delete(correlationId);
    };
    await channel.consume(replyTo, receive, { noAck: true });
    let sent = 0;
    const call = (context, value) =>
      new Promise((resolve) => {
        const correlationId = String(sent++);
        waiting.set(correlationId, resolve);
        channel.sendToQueue(name, Buffer.from(JSON.stringify({ context, value })), { replyTo, correlationId });
      });
    return { call, close };
  },
};

async function rate(call, { inFlight, seconds, context, value }) {
  const start = performance.now();
  let calls = 0;
  const work = async () => {
    for (; performance.now() < start + seconds * 1000; calls++) {
      if ((await call(context, value)) !== value) throw new Error("The echo differs.");
    }
  };
  await Promise.all(Array.from({ length: inFlight }, work));
  return calls / ((performance.now() - start) / 1000);
}

const peer = await { specproof, amqplib }[library][role]();
console.log("{}");
for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify({ rate: await rate(peer.call, JSON.parse(line)) }));
}
await peer.close();
