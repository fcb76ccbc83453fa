import { once } from "node:events";
import { connect, createServer } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import { onTestFinished } from "vitest";
import { rabbitUrl } from "../services.js";

const broker = new URL(rabbitUrl);

/** A way to the broker, on loopback, that a test can cut, refuse or freeze. With a key and certificate it ends TLS. */
export async function startProxy(tls?) {
  const sockets = new Set();
  const accept = (client) => {
    proxy.attempts.push(performance.now());
    if (proxy.refusing) return void client.destroy();
    const upstream = connect({ host: broker.hostname, port: Number(broker.port || 5672), noDelay: true });
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on("error", () => {}).pipe(to);
      from.on("close", () => sockets.delete(from) && to.destroy());
    }
  };
  const server = (tls ? createTlsServer(tls, accept) : createServer(accept)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `${broker.username}:${broker.password}@127.0.0.1:${server.address().port}`;
  const proxy = {
    host,
    url: `rabbit://${host}${broker.pathname}`,
    refusing: false,
    attempts: [],
    /** Returns whether there was a connection to cut. */
    cut() {
      for (const socket of sockets) socket.destroy();
      return sockets.size > 0;
    },
    /** The connections stay open and carry nothing more. */
    freeze() {
      for (const socket of sockets) socket.unpipe().resume();
    },
  };
  onTestFinished(() => {
    proxy.cut();
    server.close();
  });
  return proxy;
}
