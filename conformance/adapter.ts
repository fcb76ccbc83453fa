import { once } from "node:events";
import { createInterface } from "node:readline";
import { isJsonObject, type Json, parseJson, stringifyJson } from "../src/parser/json.js";

/** One operation of a spec. Declare the type of its parameters; it gets a step's `with`, or `{}`. */
export type Operation = (params: never) => unknown;

/** What the operation `command` returns for a line of a console transcript. */
export interface CommandResult {
  exit: number;
  stdout: string;
  stderr: string;
}

/** An implementation, as the runner sees it. */
export interface Adapter {
  name: string;
  version: string;
  operations: Record<string, Operation>;
  /** Called before each case. */
  reset?(): unknown;
  /** Called once, when the input ends or the runner stops the adapter. */
  close?(): unknown;
}

/** An error with the `type`, message and `data` that a case can expect. Any other error's type is its `name`. */
export class OperationError extends Error {
  constructor(
    type: string,
    message: string,
    readonly data: Record<string, unknown> = {},
  ) {
    super(message);
    this.name = type;
  }
}

function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { code: 1, message: String(error), data: { type: "Error" } };
  const type = error.name === "Error" ? error.constructor.name : error.name;
  return { code: 1, message: error.message, data: { ...(error instanceof OperationError && error.data), type } };
}

async function answer(methods: Map<string, Operation>, line: string): Promise<string> {
  const reply = (id: Json, outcome: object): string => stringifyJson({ jsonrpc: "2.0", id, ...outcome });
  let request: Json;
  try {
    request = parseJson(line);
  } catch {
    return reply(null, { error: { code: -32700, message: "The line is not JSON." } });
  }
  const { id = null, method, params = {} } = isJsonObject(request) ? request : {};
  const operation = typeof method === "string" && methods.get(method);
  if (!operation) return reply(id, { error: { code: -32601, message: `Unknown method ${stringifyJson(method)}.` } });
  try {
    return reply(id, { result: (await operation(params as never)) ?? null });
  } catch (error) {
    return reply(id, { error: describeError(error) });
  }
}

/**
 * Serves the operations on the standard streams, and ends the process when the input ends.
 * From here on, whatever else is written to standard output, as by `console.log`, goes to standard error.
 */
export async function serve(adapter: Adapter): Promise<never> {
  const { name, version, operations } = adapter;
  const methods = new Map(Object.entries(operations));
  methods.set("initialize", () => ({ name, version, operations: Object.keys(operations) }));
  methods.set("reset", async () => void (await adapter.reset?.()));

  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // A runner that has gone away leaves nobody to answer, but there is still something to clean up.
  process.stdout.on("error", () => {});

  const inFlight = new Set<Promise<unknown>>();
  const lines = createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY });
  lines.on("line", (line) => {
    if (line.trim() === "") return;
    const work = answer(methods, line).then((reply) => {
      write(`${reply}\n`);
      inFlight.delete(work);
    });
    inFlight.add(work);
  });
  const drained = once(lines, "close").then(() => Promise.all(inFlight));
  await Promise.race([drained, once(process, "SIGTERM"), once(process, "SIGINT")]);
  await adapter.close?.();
  await new Promise((resolve) => write("", resolve));
  process.exit(0);
}
