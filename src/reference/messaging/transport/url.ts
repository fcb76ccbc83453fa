import { InvalidTransportURL } from "../errors.js";

export interface TransportHost {
  hostname: string;
  port?: number;
  username?: string;
  /** Not enumerable, so that logging a parsed URL does not show it. */
  readonly password?: string;
}

/** `driver://[user:password@]host[:port][,…]/virtual_host?query`, taken apart. */
export interface TransportUrl {
  driver: string;
  hosts: TransportHost[];
  virtualHost?: string;
  query: Record<string, string>;
}

const PARTS = /^([a-z][a-z\d+.-]*):\/\/([^/?#]*)(?:\/([^?#]*))?(?:\?([^#]*))?$/i;
const HOST = /^(?:([^:]*)(?::(.*))?@)?(?:\[([^\]]+)\]|([^:@[\]]*))(?::(\d*))?$/;
const ESCAPES = 'In a user name or password, write "/", "?", "#" and "," as %2F, %3F, %23 and %2C.';

/** A percent sign that starts no escape stands for itself. */
function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

function parseHost(text: string, index: number): TransportHost {
  const [matched, username, password, address, name = "", digits] = HOST.exec(text) ?? [];
  const port = digits ? Number(digits) : undefined;
  if (matched === undefined || (port !== undefined && (port < 1 || port > 65_535))) {
    throw new InvalidTransportURL(`Host ${index + 1} of the transport URL has a bad address or port. ${ESCAPES}`);
  }
  const host = { hostname: address ?? name, port, username: username === undefined ? undefined : decode(username) };
  return Object.defineProperty(host, "password", { value: password === undefined ? undefined : decode(password) });
}

export function parseTransportUrl(url: string): TransportUrl {
  const [, driver, authority = "", path, search] = PARTS.exec(url.trim()) ?? [];
  if (!driver)
    throw new InvalidTransportURL(`A transport URL looks like rabbit://user:password@host:5672/. ${ESCAPES}`);
  // With an unescaped "/" or "?" after digits, the start of a password would pass for a port, and the rest be shown.
  if (/(^|,)[^,@]*:[^,@]*$/.test(authority) && `${path}${search}`.includes("@")) {
    throw new InvalidTransportURL(`The transport URL has an "@" after its hosts. ${ESCAPES}`);
  }
  const parameters = new URLSearchParams(search);
  return {
    driver: driver.toLowerCase(),
    hosts: authority.split(",").filter(Boolean).map(parseHost),
    virtualHost: path === undefined ? undefined : decode(path),
    query: Object.fromEntries([...parameters.keys()].map((key) => [key, parameters.getAll(key).join(",")])),
  };
}
