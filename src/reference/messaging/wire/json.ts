import { randomUUID } from "node:crypto";

// Python writes integers of any size, and the bare words NaN and Infinity. To get them past the built-in parser and
// writer, they go in quotes behind a tag that no peer can know.
const TAG = `${randomUUID()}=`;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|-?\d[\d.eE+-]*/g;
const BEYOND_DOUBLES = /[:,[]\s*-?(?:\d{16}|NaN|Infinity)/;

function quote(token: string): string {
  const lossy = /^-?\d+$/.test(token) ? !Number.isSafeInteger(Number(token)) : /^-?[NI]/.test(token);
  return lossy ? `"${TAG}${token}"` : token;
}

function unquote(_key: string, value: unknown): unknown {
  if (typeof value !== "string" || !value.startsWith(TAG)) return value;
  const token = value.slice(TAG.length);
  return /\d/.test(token) ? BigInt(token) : Number(token);
}

/** Reads JSON as Python writes it. An integer that a double cannot hold becomes a bigint. */
export function readJson(text: string): unknown {
  return BEYOND_DOUBLES.test(text) ? JSON.parse(text.replace(TOKEN, quote), unquote) : JSON.parse(text);
}

/** Writes JSON, with all the digits of a bigint. */
export function writeJson(value: object): string {
  try {
    return JSON.stringify(value);
  } catch {
    const tagged = JSON.stringify(value, (_key, item: unknown) => (typeof item === "bigint" ? TAG + item : item));
    return tagged.replace(new RegExp(`"${TAG}(-?\\d+)"`, "g"), "$1");
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
