import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";

interface Page {
  text?: string;
  status?: number;
}

/** Serves the remote files of cases on loopback. It starts when it is first needed. */
export class FileServer {
  readonly #pages = new Map<string, Page>();
  #server?: Server;
  #origin?: string;

  /** Returns the address of the page. */
  async serve(name: string, page: Page): Promise<string> {
    if (!this.#server) {
      const { createServer } = await import("node:http");
      this.#server = createServer((request, response) => {
        const { text = "", status = 200 } = this.#pages.get(request.url ?? "") ?? { status: 404 };
        response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(text);
      });
      await once(this.#server.listen(0, "127.0.0.1"), "listening");
      this.#origin = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
    }
    const path = `/${encodeURIComponent(name)}`;
    this.#pages.set(path, page);
    return this.#origin + path;
  }

  owns(url: URL): boolean {
    return url.origin === this.#origin;
  }

  reset(): void {
    this.#pages.clear();
  }

  close(): void {
    this.#server?.close();
  }
}
