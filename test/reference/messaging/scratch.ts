import { randomUUID } from "node:crypto";
import { onTestFinished } from "vitest";
import { createDriver, RpcClient, startRpcServer, Transport } from "../../../src/reference/messaging/index.js";

/** A broker in memory that no other test shares. */
export function scratch(options = {}) {
  const problems = [];
  const driver = createDriver(`memory:///${randomUUID()}`);
  const transport = new Transport(driver, { report: (problem) => problems.push(problem), ...options });
  onTestFinished(() => transport.close());
  const serve = (methods, more = {}) =>
    startRpcServer(transport, { topic: "volume", server: "a", endpoints: [{ methods }], ...more });
  return { driver, transport, problems, serve, client: new RpcClient(transport, { topic: "volume" }) };
}
