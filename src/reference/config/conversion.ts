import { inspect } from "node:util";
import { messageOf } from "../thrown.js";
import { ConfigError } from "./errors.js";
import type { Member } from "./group.js";
import { InvalidValue, parseItem } from "./types/value-type.js";

export const MASK = "****";

/** How messages name an option. */
export function labelOf({ group, dest }: Member): string {
  return `[${group}] ${dest}`;
}

function quoted(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : inspect(value, { breakLength: Infinity });
}

/** Gives a value the option's type. `refuse` makes the error, from words such as `"x" is not valid: …`. */
export function convert(member: Member, value: unknown, refuse: (problem: string) => Error): unknown {
  try {
    return member.multi ? [value].flat().map((item) => parseItem(member.type, item)) : member.type.parse(value);
  } catch (error) {
    // A custom type may repeat the value in its own message.
    const reason = member.secret && !(error instanceof InvalidValue) ? "" : `: ${messageOf(error)}`;
    throw refuse(`${member.secret ? MASK : quoted(value)} is not valid${reason}`);
  }
}

/** Converts a value that the program sets. */
export function convertSetting(member: Member, value: unknown): unknown {
  if (value === undefined) return undefined;
  return convert(member, value, (problem) => new ConfigError("ValueError", `${labelOf(member)}: ${problem}.`));
}

/** A default that refers to other options can only be checked when it is read. */
export function checkDefault(member: Member): void {
  const items = typeof member.default === "object" ? Object.values(member.default ?? {}) : [member.default];
  const refers = (item: unknown): boolean => typeof item === "string" && item.replace(/[\\$]\$/g, "").includes("$");
  if (member.default === undefined || items.some(refers)) return;
  convert(
    member,
    member.default,
    (problem) => new ConfigError("DefaultValueError", `${labelOf(member)}: the default ${problem}.`),
  );
}

/** Writes a value on one line, as a file would give it. */
export function display(member: Member, value: unknown): string {
  if (value === undefined) return "";
  const items = member.multi ? [value].flat() : [value];
  return items.map((item) => member.type.format(item)).join(",");
}
