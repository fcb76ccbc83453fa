import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { defineClass } from "../../../conformance/adapters/reference/objects/classes.js";
import { readValue, showValue } from "../../../conformance/adapters/reference/objects/values.js";
import { ObjectRegistry, VersionChecker } from "../../../src/reference/objects/index.js";
import { python } from "../services.js";
import { randomObjects } from "./random-objects.js";

const adapter = spawn(python, ["conformance/adapters/openstack"], { stdio: ["pipe", "pipe", "inherit"] });
const closed = once(adapter, "close");
const replies = createInterface({ input: adapter.stdout })[Symbol.asyncIterator]();

afterAll(() => {
  adapter.stdin.end();
  return closed;
});

async function inPython(operation, params = {}) {
  adapter.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, method: `objects.${operation}`, params })}\n`);
  const { value, done } = await replies.next();
  const { result, error } = done ? { error: { message: "The adapter ended." } } : JSON.parse(value);
  if (error) throw new Error(`${operation} failed in Python: ${error.message}`);
  return result;
}

test("random objects go to oslo.versionedobjects and come back unchanged, and the fingerprints agree", async () => {
  const property = fc.asyncProperty(randomObjects, async ({ classes, object }) => {
    const registry = new ObjectRegistry();
    for (const notation of classes) defineClass(notation, registry);
    await inPython("define", { classes });
    expect(new VersionChecker(registry).fingerprints()).toEqual(await inPython("fingerprints"));

    const sent = readValue(object, registry);
    expect(await inPython("from_primitive", { primitive: sent.toPrimitive() })).toEqual(showValue(sent));
    const returned = registry.fromPrimitive(await inPython("to_primitive"));
    expect(showValue(returned)).toEqual(showValue(sent));
    expect(returned.equals(sent)).toBe(true);
  });
  await fc.assert(property, { seed: 6, numRuns: 1000 });
});
