import { isJsonObject, type Json, parseJson, stringifyJson } from "../../src/parser/json.js";
import { describeSchemaErrors } from "../../src/parser/schema-faults.js";
import type { Cause } from "../results.js";
import { validate } from "../schemas/reply.validator.js";
import { Child, type Launch } from "./child.js";

export type RemoteError = { code: number; message: string; data?: Json };
export type Reply = { id: number; result: Json; error?: undefined } | { id: number; error: RemoteError };

/** Told of every line: `→` to the adapter, `←` from it, and `!` for text on its standard error. */
export type Trace = (direction: "→" | "←" | "!", text: string) => void;

export interface ConnectionOptions extends Launch {
  /** For each request, in seconds. */
  timeout: number;
  trace?: Trace | undefined;
}

/** The adapter can no longer be trusted. */
export class AdapterFault extends Error {
  constructor(
    readonly kind: Exclude<Cause, "faulty-case">,
    message: string,
    /** The id of a request that had its answer, and got another. */
    readonly repeatedId?: number,
  ) {
    super(message);
  }
}

const MAX_MESSAGE_LENGTH = 32 * 1024 * 1024;
const MAX_BLANK_LINES = 1000;
const MAX_TIMER_MS = 2 ** 31 - 1;
const MAX_SECONDS_TO_END = 10;
/** JSON-RPC's codes for a request that was not understood. No case can expect one. */
const REFUSALS = [-32700, -32600, -32601];

/** JSON is shown as it is, and other text in quotes. */
function excerpt(line: string): string {
  const start = line.length > 200 ? `${line.slice(0, 200)}…` : line;
  return start.startsWith('{"') ? start : JSON.stringify(start);
}

/** JSON-RPC with one adapter process. After the first fault, every request is rejected with it. */
export class Connection {
  fault: AdapterFault | undefined;
  /** The id of the latest request. */
  lastId = 0;
  readonly #child: Child;
  readonly #pending = new Map<number, { method: string; settle(outcome: Reply | AdapterFault): void }>();
  #unfinished = "";
  #blankLines = 0;
  #closing = false;

  constructor(private readonly options: ConnectionOptions) {
    this.#child = new Child(options, {
      output: (text) => this.#read(text),
      log: (text) => options.trace?.("!", text),
      ended: (how) => this.#ended(how),
    });
  }

  get stderr(): string {
    return this.#child.stderr;
  }

  request(method: string, params?: Json, seconds = this.options.timeout): Promise<Reply> {
    if (this.fault) return Promise.reject(this.fault);
    const id = ++this.lastId;
    const line = stringifyJson({ jsonrpc: "2.0", id, method, params });
    this.options.trace?.("→", line);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => this.#timedOut(method, seconds), Math.min(seconds * 1000, MAX_TIMER_MS));
      const settle = (outcome: Reply | AdapterFault): void => {
        clearTimeout(timer);
        this.#pending.delete(id);
        if (outcome instanceof AdapterFault) reject(outcome);
        else resolve(outcome);
      };
      this.#pending.set(id, { method, settle });
      this.#child.write(`${line}\n`);
    });
  }

  /** Marks the adapter as faulty, unless it already is, and gives the fault that counts. */
  fail(fault: AdapterFault): AdapterFault {
    this.fault ??= fault;
    for (const { settle } of this.#pending.values()) settle(this.fault);
    return this.fault;
  }

  /** Ends the process. A sound one gets time to clean up, and what it prints meanwhile can still be a fault. */
  close(): Promise<void> {
    this.#closing = true;
    const busy = this.fault !== undefined || this.#pending.size > 0;
    return this.#child.stop(busy ? 0 : Math.min(this.options.timeout, MAX_SECONDS_TO_END) * 1000);
  }

  #timedOut(method: string, seconds: number): void {
    this.#giveUp("timeout", `did not answer ${method} within ${seconds} s`);
  }

  #giveUp(cause: "timeout" | "crash", what: string): void {
    const hint = this.#unfinished ? ` It printed ${excerpt(this.#unfinished)} with no line end.` : "";
    this.fail(new AdapterFault(cause, `The adapter ${what}.${hint}`));
  }

  #ended(how: string): void {
    const [waiting] = this.#pending.values();
    if (this.#closing && !waiting) return;
    const when = waiting && this.lastId > 1 ? ` before it answered ${waiting.method}` : "";
    this.#giveUp("crash", how + when);
  }

  #violation(what: string, repeatedId?: number): void {
    this.fail(new AdapterFault("protocol", `The adapter ${what}`, repeatedId));
  }

  #read(text: string): void {
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0 && !this.fault; end = text.indexOf("\n", start)) {
      const line = (this.#unfinished + text.slice(start, end)).trim();
      this.#unfinished = "";
      start = end + 1;
      if (line !== "") this.#receive(line);
      else if (++this.#blankLines > MAX_BLANK_LINES) this.#violation("flooded its output with blank lines.");
    }
    this.#unfinished = this.fault ? "" : this.#unfinished + text.slice(start);
    if (this.#unfinished.length > MAX_MESSAGE_LENGTH) this.#violation("flooded its output: a line passed 32 MiB.");
  }

  #receive(line: string): void {
    this.options.trace?.("←", line);
    this.#blankLines = 0;
    const reply = readReply(line);
    if (typeof reply === "string") this.#violation(reply);
    else this.#deliver(reply, line);
  }

  #deliver(reply: Reply, line: string): void {
    const request = this.#pending.get(reply.id);
    if (request && reply.error && REFUSALS.includes(reply.error.code)) {
      this.#violation(`refused the request for ${request.method}: ${reply.error.message}`);
    } else if (request) {
      request.settle(reply);
    } else if (reply.id >= 1 && reply.id <= this.lastId) {
      this.#violation(`answered request ${reply.id}, which already had its answer: ${excerpt(line)}`, reply.id);
    } else {
      this.#violation(`answered with the id ${reply.id}, which no request has: ${excerpt(line)}`);
    }
  }
}

/** The reply on a line, or what is wrong with the line. */
function readReply(line: string): Reply | string {
  let message: Json;
  try {
    message = parseJson(line);
  } catch {
    const advice = line.startsWith("{")
      ? "An answer is strict JSON, all on one line."
      : "Logs belong on standard error.";
    return `printed a line that is not JSON: ${excerpt(line)}. ${advice}`;
  }
  if (validate<Reply>(message)) return message;
  const fits = isJsonObject(message) && "result" in message !== "error" in message;
  const why = fits
    ? describeSchemaErrors(validate.errors, "it")[0]?.message
    : 'It needs just one of "result" and "error".';
  return `printed ${excerpt(line)}, which is not a JSON-RPC 2.0 answer. ${why}`;
}
