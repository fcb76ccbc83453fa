import { existsSync, mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { UNRULY } from "../conformance/unruly.js";
import { caseBlock, sandbox } from "../sandbox.js";

const statuses = (results) => results.results.map(({ status }) => status);

test("what init writes passes at once, and fails when the adapter is broken", async () => {
  const box = sandbox();
  expect((await box.cli("init")).status).toBe(0);
  expect(await box.cli("check")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("specproof-out/site/index.html"),
  });
  expect(statuses(box.json("specproof-out/results/mine.json"))).toEqual(["pass", "pass"]);

  box.write("adapter.ts", box.read("adapter.ts").replace("items.pop()", "items.shift()"));
  expect((await box.cli("check")).status).toBe(1);
  expect(statuses(box.json("specproof-out/results/mine.json"))).toEqual(["fail", "pass"]);
  expect(await box.cli("init")).toMatchObject({ status: 2, stderr: expect.stringContaining("not to overwrite") });
  expect(box.read("adapter.ts")).toContain("items.shift()");
});

test("check runs every implementation, and writes everything even when one is broken", async () => {
  const box = sandbox({
    "specproof.config.json": { implementations: { broken: { command: "no-such-adapter" }, good: { command: UNRULY } } },
    "specs/a.rst": `Title\n=====\n\n${caseBlock("x", "steps: [{call: echo, expect: null}]")}`,
  });
  expect((await box.cli("check", "--out", "out")).status).toBe(1);
  expect(["broken", "good"].map((name) => statuses(box.json(`out/results/${name}.json`)))).toEqual([
    ["error"],
    ["pass"],
  ]);
  expect(box.json("out/fixtures.json").fixtures).toMatchObject([{ id: "specs/a#x", kind: "case" }]);
  expect(existsSync(box.path("out/site/index.html"))).toBe(true);
});

test("documents without cases are no failure", async () => {
  const box = sandbox({ "specs/a.rst": "Title\n=====\n\nText.\n" });
  expect((await box.cli("check")).status).toBe(0);
  expect(box.json("specproof-out/results/reference.json").results).toEqual([]);
});

describe.each([["check"], ["lint"], ["extract"], ["run"], ["site", "--out", "site"]])("%s", (...command) => {
  test.each([
    ["missing.rst", /no such file/],
    ["empty", /No documents in empty/],
    ["binary.rst", /binary file/],
  ])("says in one line why it cannot use %s", async (path, reason) => {
    const box = sandbox({ "binary.rst": Uint8Array.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1, 2, 3, 0, 0xff]) });
    mkdirSync(box.path("empty"));
    const { status, stderr } = await box.cli(...command, path);
    expect([status, stderr.trimEnd().split("\n")]).toEqual([2, [expect.stringMatching(reason)]]);
  });
});

test.each([
  [
    '{"implementatoins": {}}',
    'specproof.config.json: Unknown key "implementatoins" in the settings. Did you mean "implementations"?',
  ],
  [
    '{"implementations": {"a": {"comand": "x"}}}',
    'Unknown key "comand" in "implementations.a". Did you mean "command"?',
  ],
  ['{"implementations": {"a": {}}}', 'The implementation "a" needs just one of'],
  ['{"implementations": {"../a": {"command": "x"}}}', 'has the key "../a"'],
  ['{"timeout": "5"}', '"timeout" must be a number.'],
  ['{\n"timeout": 5,\n}', "specproof.config.json:3: This is not valid JSON"],
])("the settings %s are refused", async (settings, message) => {
  const box = sandbox({ "specproof.config.json": settings, "specs/a.rst": "Text.\n" });
  expect(await box.cli("extract")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
