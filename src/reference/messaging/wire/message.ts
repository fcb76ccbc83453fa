import { randomBytes } from "node:crypto";
import { MalformedMessage } from "../errors.js";
import type { Context } from "../serializer.js";
import { isRecord, readJson, writeJson } from "./json.js";

/** A request, a reply or a notification, without its envelope. */
export type Message = Record<string, unknown>;

const CONTEXT = "_context_";
const ENVELOPE_VERSION = "2.0";

const ID_DIGITS = 32;
let spareDigits = "";

/** Random digits are drawn in bulk, because a call and its reply take three ids. */
export function uniqueId(): string {
  spareDigits ||= randomBytes(ID_DIGITS * 64).toString("hex");
  const id = spareDigits.slice(0, ID_DIGITS);
  spareDigits = spareDigits.slice(ID_DIGITS);
  return id;
}

/** Puts a message's JSON in the envelope. */
export function envelop(message: Message): string {
  return `{"oslo.version":"${ENVELOPE_VERSION}","oslo.message":${JSON.stringify(writeJson(message))}}`;
}

/** Reads a body, with or without the envelope. */
export function readMessage(body: string): Message {
  // An envelope holds only strings, so it needs no search for large numbers.
  const outer = readObject(body, body.startsWith('{"oslo.version"') ? JSON.parse : readJson);
  const { "oslo.version": version, "oslo.message": inner } = outer;
  if (version === undefined || inner === undefined) return outer;
  if (version !== ENVELOPE_VERSION) {
    throw new MalformedMessage(`A message has the envelope version ${writeJson([version]).slice(1, -1)}, not "2.0".`);
  }
  if (typeof inner !== "string") throw new MalformedMessage('The "oslo.message" of an envelope is not a string.');
  return readObject(inner);
}

// The parser's own error would quote the body, and with it perhaps a token.
function readObject(text: string, parse = readJson): Message {
  let value: unknown;
  try {
    value = parse(text);
  } catch {
    throw new MalformedMessage("A message is not JSON.");
  }
  if (!isRecord(value)) throw new MalformedMessage("A message is not a JSON object.");
  return value;
}

/** A key of a message that must be a string, unless it is absent or null. */
export function optionalText(message: Message, key: string): string | undefined {
  const value = message[key] ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  throw new MalformedMessage(`The "${key}" of a message is not a string.`);
}

export function packContext(message: Message, context: Context): Message {
  for (const key of Object.keys(context)) message[CONTEXT + key] = context[key];
  return message;
}

export function unpackContext(message: Message): Context {
  const keys = Object.keys(message).filter((key) => key.startsWith(CONTEXT));
  return Object.fromEntries(keys.map((key) => [key.slice(CONTEXT.length), message[key]]));
}
