import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { CLI, caseBlock, sandbox } from "../sandbox.js";
import { runDocument, UNRULY } from "./unruly.js";

const good = (name) => caseBlock(name, `steps: [{call: echo, with: {value: ${name}}, expect: ${name}}]`);
const bad = (call, params = {}) =>
  caseBlock("bad", `steps: [{call: ${call}, with: ${JSON.stringify(params)}, expect: null}]`);
const outcomes = (results) => results.map(({ status, cause }) => cause ?? status);

describe("a fault costs one case", () => {
  test.each([
    ["a crash", "crash", {}, "crash", /exited with status 3 before it answered crash/],
    ["a hang", "hang", {}, "timeout", /did not answer hang within 2 s/],
    ["a busy loop that ignores SIGTERM", "spin", {}, "timeout", /did not answer spin/],
    ["an answer with no line end", "say", { text: '{"id":ID}' }, "timeout", /with no line end/],
    ["junk", "say", { text: "hello\n" }, "protocol", /not JSON: "hello"/],
    ["JSON that is no answer", "say", { text: "[1]\n" }, "protocol", /not a JSON-RPC 2.0 answer/],
    ["no result", "say", { text: '{"jsonrpc":"2.0","id":ID}\n' }, "protocol", /one of "result" and "error"/],
    [
      "result and error",
      "say",
      { text: '{"jsonrpc":"2.0","id":ID,"result":null,"error":{"code":1,"message":""}}\n' },
      "protocol",
      /just one/,
    ],
    [
      "a wrong id",
      "say",
      { text: '{"jsonrpc":"2.0","id":999,"result":null}\n' },
      "protocol",
      /id 999, which no request has/,
    ],
    [
      "an id as a string",
      "say",
      { text: '{"jsonrpc":"2.0","id":"ID","result":null}\n' },
      "protocol",
      /"id" must be an integer/,
    ],
    [
      "an earlier case's id",
      "say",
      { text: '{"jsonrpc":"2.0","id":OLDER,"result":null}\n' },
      "protocol",
      /already had its answer/,
    ],
    [
      "a listed operation that is unknown",
      "say",
      { text: '{"jsonrpc":"2.0","id":ID,"error":{"code":-32601,"message":"no"}}\n' },
      "protocol",
      /refused/,
    ],
  ])("%s", async (_name, call, params, cause, message) => {
    const results = await runDocument(good("a") + bad(call, params) + good("b"), {
      timeout: cause === "timeout" ? 2 : 20,
    });
    expect(outcomes(results)).toEqual(["pass", cause, "pass"]);
    expect(results[1]).toMatchObject({
      status: "error",
      message: expect.stringMatching(message),
      stderr: "last words",
      line: 11,
    });
  });

  test.each([
    ["two answers at once", "twice", {}],
    ["a second answer that comes late", "twiceLater", {}],
    ["junk that comes after the answer", "junkLater", {}],
    ["a line with no end", "flood", { text: "x" }],
    ["endless lines", "flood", { text: "x\n" }],
    ["endless blank lines", "flood", { text: "\n" }],
  ])("%s, in the middle and at the end", async (_name, call, params) => {
    expect(outcomes(await runDocument(good("a") + bad(call, params) + good("b")))).toEqual([
      "pass",
      "protocol",
      "pass",
    ]);
    expect(outcomes(await runDocument(good("a") + bad(call, params)))).toEqual(["pass", "protocol"]);
  });

  test("an answer that is nested too deeply to show", async () => {
    const json = "[".repeat(200_000) + "]".repeat(200_000);
    expect(outcomes(await runDocument(bad("raw", { json }) + good("b")))).toEqual(["protocol", "pass"]);
  });

  test("a flood on standard error is no fault", async () => {
    expect(outcomes(await runDocument(bad("chatter")))).toEqual(["pass"]);
  });
});

describe("an adapter that cannot start", () => {
  const five = ["a", "b", "c", "d", "e"].map(good).join("");
  test.each([
    ["no such program", ["no-such-adapter"], "crash", /could not be started as "no-such-adapter"/],
    ["an exit", [process.execPath, "-e", "process.exit(7)"], "crash", /exited with status 7/],
    ["a banner", [process.execPath, "-e", "console.log('Welcome')"], "protocol", /"Welcome"/],
    [
      "no operations",
      [
        process.execPath,
        "-e",
        `process.stdin.on("data", () => console.log('{"jsonrpc":"2.0","id":1,"result":{"name":"a","version":"1"}}'))`,
      ],
      "protocol",
      /needs the key "operations"/,
    ],
  ])("%s", async (_name, argv, cause, message) => {
    const results = await runDocument(five, { argv });
    expect(outcomes(results)).toEqual(Array(5).fill(cause));
    expect(results[4].message).toMatch(message);
  });

  test("once costs one case", async () => {
    const script = `const fs = require("fs"); if (fs.existsSync("tried")) import(process.argv[1]); else fs.writeFileSync("tried", "")`;
    const results = await runDocument(good("a") + good("b"), { argv: [process.execPath, "-e", script, UNRULY[1]] });
    expect(outcomes(results)).toEqual(["crash", "pass"]);
  });
});

describe("no child outlives the run", () => {
  function isAlive(pid) {
    try {
      process.kill(pid, 0);
      // An orphan stays a zombie until the first process collects it, which in a container may be never.
      return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return false;
    }
  }

  test.each([
    [undefined, 0],
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ])("with the signal %s", async (signal, status) => {
    const box = sandbox({ "specs/a.rst": bad("leaveChild", { file: "pids.json", hang: Boolean(signal) }) });
    const runner = spawn(process.execPath, [CLI, "run", "--adapter", UNRULY.join(" "), "--out", "out.json"], {
      cwd: box.folder,
    });
    const exited = once(runner, "exit");
    const pids = await vi.waitFor(() => box.json("pids.json"), 30_000);
    if (signal) runner.kill(signal);
    expect((await exited)[0]).toBe(status);
    await vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), 5000);
    expect(existsSync(box.path("out.json"))).toBe(!signal);
  });
});
