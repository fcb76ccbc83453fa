import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { caseBlock } from "./built.js";

export const CLI = resolve("dist/cli.cjs");

/** Answers `double`, wrongly if it is told to, and logs each call in calls.log. */
const ADAPTER = `
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
const [name, slip = 0] = process.argv.slice(2);
for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  if (method === "double") appendFileSync("calls.log", params.n + "\\n");
  const about = { name, version: "4.2", operations: ["double"] };
  const result = method === "initialize" ? about : method === "double" ? 2 * params.n + Number(slip) : null;
  console.log(JSON.stringify({ jsonrpc: "2.0", id, result }));
}`;

export function doubling(name, n, expected, covers = "[]") {
  return caseBlock(name, `covers: ${covers}\nsteps: [{call: double, with: {n: ${n}}, expect: ${expected}}]`);
}

export function projectFiles(implementations = { mine: { command: "node adapter.mjs mine" } }) {
  return { "adapter.mjs": ADAPTER, "specproof.config.json": JSON.stringify({ implementations }) };
}

/** Starts `specproof serve` in a folder, until the test ends. */
export async function served(cwd) {
  const child = spawn(process.execPath, [CLI, "serve", "--port", "0"], { cwd });
  const ended = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  const [line] = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data")]);
  expect(String(line)).toMatch(/^Serving http/);
  return { url: /http:\S+/.exec(line)[0], child, ended };
}
