import { isIP, SocketAddress } from "node:net";
import { defineField, refuse } from "../field.js";

/** `normalize` gives the one spelling of an address, or undefined for text that is none. */
function address(name: string, wants: string, normalize: (text: string) => string | undefined) {
  return defineField({
    name,
    coerce: (value, place) => (typeof value === "string" && normalize(value)) || refuse(value, place, wants),
    column: "string",
  });
}

function ip(text: string, versions: number[]): string | undefined {
  const version = isIP(text);
  if (!versions.includes(version) || text.includes("%")) return undefined;
  return new SocketAddress({ address: text, family: version === 4 ? "ipv4" : "ipv6" }).address;
}

function network(text: string, versions: number[]): string | undefined {
  const [, host = "", length] = /^([^/]*)(?:\/(\d+))?$/.exec(text) ?? [];
  const bits = isIP(host) === 4 ? 32 : 128;
  const prefix = Number(length ?? bits);
  const normal = ip(host, versions);
  return normal && prefix <= bits ? `${normal}/${prefix}` : undefined;
}

export const macAddress = address("MACAddress", "a MAC address", (text) => {
  return /^[\da-f]{2}(:[\da-f]{2}){5}$/.exec(text.toLowerCase().replaceAll("-", ":"))?.[0];
});

export const pciAddress = address("PCIAddress", "a PCI address", (text) => {
  return /^[\da-f]{4}:[\da-f]{2}:[01][\da-f]\.[0-7]$/.exec(text.toLowerCase())?.[0];
});

export const ipAddress = address("IPAddress", "an IP address", (text) => ip(text, [4, 6]));
export const ipv4Address = address("IPV4Address", "an IPv4 address", (text) => ip(text, [4]));
export const ipv6Address = address("IPV6Address", "an IPv6 address", (text) => ip(text, [6]));
export const ipNetwork = address("IPNetwork", "an IP network", (text) => network(text, [4, 6]));
export const ipv4Network = address("IPV4Network", "an IPv4 network", (text) => network(text, [4]));
export const ipv6Network = address("IPV6Network", "an IPv6 network", (text) => network(text, [6]));
