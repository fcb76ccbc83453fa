import { once } from "node:events";
import { chmodSync, lstatSync, rmSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { isIPv6 } from "node:net";
import type { DgramSocket } from "node-unix-socket";
import type { Registry } from "prom-client";
import { messageOf } from "../thrown.js";
import { Ledger } from "./ledger.js";

export interface CollectorOptions {
  /** The Unix socket to make. Its owner and group may send to it. */
  socketPath: string;
  /** The HTTP port, or 0 for any free one. The default is 3000. */
  port?: number;
  /** The address to serve on. The default is 127.0.0.1, because labels tell a good deal about a cloud. */
  host?: string;
  /** How many combinations of metric and labels to keep. Further ones are dropped. The default is 10,000. */
  maxSeries?: number;
  /** Hears why each dropped datagram was dropped. */
  report?: (problem: Error) => void;
}

export interface Collector {
  /** Where Prometheus scrapes the metrics. */
  url: string;
  /** Stops listening, and removes the socket. */
  close(): Promise<void>;
}

/** Takes metrics from the processes of a host, and serves their sums in the Prometheus format. */
export async function startCollector(options: CollectorOptions): Promise<Collector> {
  const { socketPath, port = 3000, host = "127.0.0.1", maxSeries = 10_000, report } = options;
  const [prometheus, { DgramSocket }] = await Promise.all([import("prom-client"), import("node-unix-socket")]);
  const ledger = new Ledger(prometheus, maxSeries);
  const server = serve(ledger.registry).listen(port, host);
  await once(server, "listening");

  const socket = new DgramSocket();
  socket.on("error", (error: Error) => report?.(error));
  socket.on("data", (bytes: Buffer) => {
    try {
      if (bytes.length > 0) ledger.add(bytes.toString());
    } catch (cause) {
      report?.(new Error(`Dropped a metric: ${messageOf(cause)}.`, { cause }));
    }
  });
  try {
    bind(socket, socketPath);
  } catch (cause) {
    socket.close();
    server.close();
    throw new Error(`Cannot collect metrics on ${socketPath}: ${messageOf(cause)}.`, { cause });
  }

  const address = server.address();
  const bound = address !== null && typeof address === "object" ? address : { address: host, port };
  let closing: Promise<unknown> | undefined;
  return {
    url: `http://${isIPv6(bound.address) ? `[${bound.address}]` : bound.address}:${bound.port}/metrics`,
    async close() {
      if (!closing) {
        socket.close();
        rmSync(socketPath, { force: true });
        closing = once(server.close(), "close");
        server.closeAllConnections();
      }
      await closing;
    },
  };
}

/** Replaces the socket that a dead collector left, but no other file, and not the socket of a live one. */
function bind(socket: DgramSocket, path: string): void {
  const existing = lstatSync(path, { throwIfNoEntry: false });
  if (existing) {
    if (!existing.isSocket()) throw new Error("a file that is not a socket is there");
    let abandoned = false;
    socket.sendTo(Buffer.alloc(0), 0, 0, path, (error) => {
      abandoned = /refused/i.test(error?.message ?? "");
    });
    if (!abandoned) throw new Error("another process is using that socket");
    rmSync(path);
  }
  socket.bind(path);
  chmodSync(path, 0o660);
}

function serve(registry: Registry): Server {
  return createServer(async ({ method, url = "" }, response) => {
    if (!/^\/(metrics)?(\?|$)/.test(url)) response.writeHead(404).end();
    else if (method !== "GET" && method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else response.writeHead(200, { "content-type": registry.contentType }).end(await registry.metrics());
  });
}
