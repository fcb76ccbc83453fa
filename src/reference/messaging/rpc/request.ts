import { MalformedMessage } from "../errors.js";
import type { Context } from "../serializer.js";
import { DEFAULT_VERSION } from "../target.js";
import { isRecord } from "../wire/json.js";
import { optionalText, readMessage, unpackContext } from "../wire/message.js";

/** Where the replies to a call go. */
export interface Caller {
  id: string;
  queue: string;
  /** The caller gives up after so many milliseconds without a heartbeat. */
  monitorTimeout?: number;
}

export interface Request {
  uniqueId?: string;
  /** A cast has none. */
  caller?: Caller;
  /** Reads the rest. A fault in it can be answered, since the caller is known by then. */
  open(): Invocation;
}

export interface Invocation {
  method: string;
  namespace?: string;
  version: string;
  args: Record<string, unknown>;
  context: Context;
}

export function readRequest(body: string): Request {
  const message = readMessage(body);
  const id = optionalText(message, "_msg_id");
  const queue = optionalText(message, "_reply_q");
  if (queue && Buffer.byteLength(queue) > 255) throw new MalformedMessage('The "_reply_q" of a call is too long.');
  const seconds = message._timeout;
  const monitorTimeout = typeof seconds === "number" && seconds > 0 ? seconds * 1000 : undefined;
  return {
    uniqueId: optionalText(message, "_unique_id"),
    caller: id && queue ? { id, queue, monitorTimeout } : undefined,
    open() {
      const { args = {} } = message;
      const method = optionalText(message, "method");
      if (method === undefined) throw new MalformedMessage('A request has no "method".');
      if (!isRecord(args)) throw new MalformedMessage(`The "args" of a request for ${method} are not an object.`);
      const namespace = optionalText(message, "namespace");
      const version = optionalText(message, "version") ?? DEFAULT_VERSION;
      return { method, namespace, version, args, context: unpackContext(message) };
    },
  };
}
