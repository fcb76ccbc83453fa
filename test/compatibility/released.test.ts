// The fixtures here are what a release exported and wrote. Add to them; never change them.
import { cpSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { validate as isFixtureFile } from "../../src/parser/fixtures/fixtures.validator.js";
import { sandbox } from "../sandbox.js";

const json = (file) => JSON.parse(readFileSync(file, "utf8"));

test.each(Object.entries(json("test/compatibility/fixtures/exports.json")))(
  "%s keeps its exports",
  async (entry, names) => {
    const module = await import(resolve(json("package.json").exports[entry].default));
    expect(Object.keys(module)).toEqual(expect.arrayContaining(names));
  },
);

function released() {
  const box = sandbox();
  cpSync("test/compatibility/fixtures/version-1", box.folder, { recursive: true });
  return box;
}

test("a project's spec, settings and baseline give the same fixtures and results", async () => {
  const box = released();
  expect((await box.cli("check")).status).toBe(0);
  expect(isFixtureFile(box.json("fixtures.json"))).toBe(true);
  expect(box.json("specproof-out/fixtures.json")).toMatchObject(box.json("fixtures.json"));
  expect((await box.cli("diff", "results.json", "specproof-out/results/ours.json")).stdout).toBe("No case changed.\n");
});

test("stored results are not stale", async () => {
  const box = released();
  await box.cli("site", "--results", "results.json", "--out", "site");
  const statuses = [...box.read("site/specs/zones.html").matchAll(/data-status="([^"]*)"/g)].map(
    ([, status]) => status,
  );
  expect(statuses).toEqual(["pass", "fail", "pass"]);
});
