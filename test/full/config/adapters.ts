import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { python } from "../services.js";

function start(program, args) {
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  /** Gives `{result}`, or `{error}` with the error's type. */
  async function attempt(method, params = {}) {
    child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, method, params })}\n`);
    const { result, error } = JSON.parse((await replies.next()).value);
    return error ? { error: error.data?.type ?? error.message } : { result };
  }
  return {
    attempt,
    async call(method, params = {}) {
      const { result, error } = await attempt(method, params);
      if (error) throw new Error(`${method} failed with ${error}`);
      return result;
    },
    async stop() {
      child.stdin.end();
      await once(child, "exit");
    },
  };
}

/** The reference and real oslo.config, behind the same operations. */
export function startBoth() {
  return {
    ours: start(process.execPath, ["dist/reference-adapter.cjs"]),
    oslo: start(python, ["conformance/adapters/openstack"]),
  };
}
