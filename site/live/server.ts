import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { InputError } from "../../src/parser/input-error.js";
import type { Content } from "../output.js";
import { Session } from "./session.js";
import type { Loader } from "./workbench.js";

export interface LiveServer {
  url: string;
  close(): Promise<void>;
}

const EVENTS = ".live/events";

/** A page elsewhere can point a name of its own at this machine, but cannot make the browser send one of these. */
const LOOPBACK_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".pdf": "application/pdf",
  ".woff2": "font/woff2",
};

const HEADERS = {
  "Cache-Control": "no-cache",
  "X-Content-Type-Options": "nosniff",
  // The search index is a script, which a page elsewhere could otherwise load and so read.
  "Cross-Origin-Resource-Policy": "same-origin",
};

function send(response: ServerResponse, status: number, extension: string, content: Content): void {
  const type = TYPES[extension.toLowerCase()] ?? "application/octet-stream";
  const caching = extension === ".woff2" && { "Cache-Control": "max-age=3600" };
  response.writeHead(status, { ...HEADERS, ...caching, "Content-Type": type }).end(content);
}

function sendEvents(response: ServerResponse, session: Session): void {
  const announce = () => response.write(`retry: 500\ndata: ${session.revision}\n\n`);
  response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
  response.on("close", () => session.off("change", announce));
  session.on("change", announce);
  announce();
}

function pathOf(url = "/"): string | undefined {
  try {
    return decodeURIComponent(url.replace(/\?.*/s, "")).replace(/\/$/, "/index.html").slice(1);
  } catch {
    return undefined;
  }
}

function answer({ method, url, headers }: IncomingMessage, response: ServerResponse, session: Session): void {
  const path = pathOf(url);
  if (!LOOPBACK_HOST.test(headers.host ?? ""))
    send(response, 403, ".txt", "Open this site as localhost or 127.0.0.1.\n");
  else if (method !== "GET" && method !== "HEAD")
    send(response.setHeader("Allow", "GET, HEAD"), 405, ".txt", "Read only.\n");
  else if (path === undefined) send(response, 400, ".txt", "The address is malformed.\n");
  else if (path === EVENTS) sendEvents(response, session);
  else {
    const content = session.read(path);
    if (content !== undefined) send(response, 200, extname(path), content);
    else
      send(
        response,
        404,
        ".html",
        session.apology(path, "No such page", "It will appear here when its document does."),
      );
  }
}

/** Serves the site on the loopback address. With the port 0, any free one is taken. */
export async function startServer(load: Loader, port: number): Promise<LiveServer> {
  const first = await load([]);
  const server = createServer().listen(port, "127.0.0.1");
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    const why = error.code === "EADDRINUSE" ? "it is in use" : error.message;
    throw new InputError(`Cannot listen on port ${port}: ${why}. Choose another with --port.`, { cause: error.code });
  });
  const session = new Session(first, load).setMaxListeners(0);
  server.on("request", (request, response) => {
    try {
      answer(request, response, session);
    } catch (error) {
      send(response, 500, ".txt", `This page could not be made: ${error}\n`);
    }
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await session.close();
    },
  };
}
