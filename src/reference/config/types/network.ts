import { isIP } from "node:net";
import { checkLength, InvalidValue, type ValueType } from "./value-type.js";

interface AddressSettings {
  version?: 4 | 6;
}

function textType(name: string, settings: object, parse: (text: string) => string): ValueType<string> {
  return { name, settings, parse: (value) => parse(String(value)), format: String };
}

function isAddress(text: string, version?: 4 | 6): boolean {
  // Node takes a zone, as in fe80::1%eth0, which is no part of an address.
  const found = text.includes("%") ? 0 : isIP(text);
  return version ? found === version : found !== 0;
}

const LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/i;
const LABEL_WITH_UNDERSCORES = /^(?!-)[\w-]{1,63}(?<!-)$/;

function readHostname(text: string, label: RegExp, expected: string): string {
  const name = text.replace(/\.$/, "");
  const labels = name.split(".");
  // A last label of digits alone is a mistyped IPv4 address.
  const valid = text.length <= 253 && labels.every((part) => label.test(part)) && /[a-z-]/i.test(labels.at(-1) ?? "");
  if (!valid) throw new InvalidValue(`it must be ${expected}`);
  return name;
}

function hostType(name: string, label: RegExp, { version }: AddressSettings): ValueType<string> {
  return textType(name, { version }, (text) =>
    isAddress(text, version) ? text : readHostname(text, label, `a host name or ${anAddress(version)}`),
  );
}

function anAddress(version?: 4 | 6): string {
  return version ? `an IPv${version} address` : "an IP address";
}

/** An IPv4 or IPv6 address. */
export function ipAddress({ version }: AddressSettings = {}): ValueType<string> {
  return textType("IP address value", { version }, (text) => {
    if (!isAddress(text, version)) throw new InvalidValue(`it must be ${anAddress(version)}`);
    return text;
  });
}

/** A host name as in RFC 1123. A final dot is dropped. */
export function hostname(): ValueType<string> {
  return textType("hostname value", {}, (text) => readHostname(text, LABEL, "a host name"));
}

/** A host name or an IP address. */
export function hostAddress(settings: AddressSettings = {}): ValueType<string> {
  return hostType("host address value", LABEL, settings);
}

/** A host address whose name may hold underscores. */
export function hostDomain(settings: AddressSettings = {}): ValueType<string> {
  return hostType("host domain value", LABEL_WITH_UNDERSCORES, settings);
}

// RFC 3986, section 3. `URL` will not do: it mends what it should refuse, such as "http:host".
const NAME_CHARACTER = String.raw`[\w.~!$&'()*+,;=-]|%[\da-f]{2}`;
const URI_START = new RegExp(
  String.raw`^(?<scheme>[a-z][a-z\d+.-]*)://(?![/?#]|$)(?:(?:${NAME_CHARACTER}|:)+@)?` +
    String.raw`(?:\[(?<ipv6>[^\]]+)\]|(?<host>(?:${NAME_CHARACTER})*))(?::\d{0,5})?(?:[/?#]|$)`,
  "i",
);

function hasOctetOver255(host: string): boolean {
  return /^(\d{1,3}\.){3}\d{1,3}$/.test(host) && host.split(".").some((octet) => Number(octet) > 255);
}

/** A URI that has a scheme and a host. */
export function uri({
  schemes,
  maxLength,
}: {
  schemes?: readonly string[];
  maxLength?: number;
} = {}): ValueType<string> {
  return textType("uri value", { schemes, maxLength }, (text) => {
    const { scheme, host = "", ipv6 } = URI_START.exec(text)?.groups ?? {};
    const badAddress = ipv6 ? isIP(ipv6) !== 6 : hasOctetOver255(host);
    if (!scheme || badAddress) throw new InvalidValue("it must be a URI with a scheme and a host");
    if (schemes?.length && !schemes.some((allowed) => allowed.toLowerCase() === scheme)) {
      throw new InvalidValue(`its scheme must be one of ${schemes.join(", ")}`);
    }
    checkLength(text, maxLength);
    return text;
  });
}
