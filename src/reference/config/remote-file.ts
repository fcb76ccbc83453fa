import { readdirSync, statSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import type { RequestOptions } from "node:https";
import { join } from "node:path";
import { locate, readBytes } from "./files.js";
import { defineGroup } from "./group.js";
import { parseIni } from "./ini.js";
import { option } from "./option.js";
import { isAt } from "./precedence.js";
import type { SourceDriver } from "./sources.js";
import { float, string, uri } from "./types/index.js";

/** Throws to refuse an address. */
type Allow = (url: URL) => void;

const MOST_REDIRECTS = 10;
const MOST_BYTES = 16 * 1024 * 1024;

const remoteFileOptions = defineGroup("remote_file", {
  // It may hold a password or a token.
  uri: option(uri({ schemes: ["http", "https"] }), { required: true, secret: true, help: "Where the file is." }),
  caPath: option(string(), { help: "A file or folder of the certificate authorities to trust." }),
  clientCert: option(string(), { help: "A file with the client's certificate, and perhaps its key." }),
  clientKey: option(string(), { help: "A file with the client's key, if the certificate's file lacks it." }),
  timeout: option(float({ min: 0 }), { default: 60, help: "Seconds to wait for the whole file." }),
});

function readCertificates(path: string): Buffer[] {
  const files = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];
  return files.filter((file) => statSync(file).isFile()).map((file) => Buffer.from(readBytes(file)));
}

/** Without credentials or a query, for messages. */
function publicAddress(url: URL): string {
  return url.origin + url.pathname;
}

// `fetch` cannot be given certificates.
async function download(url: URL, options: RequestOptions, allow?: Allow, redirects = 0): Promise<Buffer> {
  allow?.(url);
  const { get } = url.protocol === "https:" ? await import("node:https") : await import("node:http");
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    get(url, { ...options, agent: false }, resolve).on("error", reject);
  });
  const { statusCode = 0, headers } = response;
  if (statusCode >= 300) {
    response.destroy();
    const next = statusCode < 400 && headers.location ? new URL(headers.location, url) : undefined;
    if (!next || redirects === MOST_REDIRECTS) throw new Error(`${publicAddress(url)} answered ${statusCode}`);
    if (url.protocol === "https:" && next.protocol !== "https:") {
      throw new Error(`${publicAddress(url)} redirects to an address without TLS`);
    }
    return download(next, options, allow, redirects + 1);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Error(`${publicAddress(url)} is larger than ${MOST_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The driver `remote_file`, which fetches an INI file once, over HTTP or HTTPS. `allow` sees each address first. */
export function remoteFile(allow?: Allow): SourceDriver {
  return async ({ group, get, surroundings }) => {
    const { uri, caPath, clientCert, clientKey, timeout } = get(remoteFileOptions.named(group));
    const url = new URL(uri);
    const read = (path: string | undefined): Buffer[] | undefined =>
      path ? readCertificates(locate(path, surroundings)) : undefined;
    const signal = timeout ? AbortSignal.timeout(Math.min(Math.ceil(timeout * 1000), 2 ** 31 - 1)) : undefined;
    const options = { ca: read(caPath), cert: read(clientCert), key: read(clientKey || clientCert), signal };
    const bytes = await download(url, options, allow).catch((error: unknown) => {
      throw signal?.aborted ? new Error(`${publicAddress(url)} did not arrive in ${timeout} seconds`) : error;
    });
    const { assignments } = parseIni(bytes, publicAddress(url));
    return (section, key) =>
      assignments
        .filter((assignment) => isAt(assignment, { section, key }))
        .map(({ value, location: { detail, line } }) => ({ value, detail, line }));
  };
}
