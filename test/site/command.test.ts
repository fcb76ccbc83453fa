import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { badgesIn } from "./built.js";
import { scratch } from "./fixtures.js";
import { CLI, doubling, projectFiles } from "./served.js";

function project(files = {}) {
  const root = scratch({ ...projectFiles(), "specs/a.rst": doubling("one", 1, 3), ...files });
  const specproof = (line) => spawnSync(process.execPath, [CLI, ...line.split(" ")], { cwd: root, encoding: "utf8" });
  return { root, specproof };
}

test("failing results make a site, and no failing status", () => {
  const { root, specproof } = project();
  expect(specproof("run --out r.json").status).toBe(1);
  expect(specproof("site --results r.json --out out")).toMatchObject({ status: 0, stdout: "" });
  expect(badgesIn(readFileSync(join(root, "out/specs/a.html"), "utf8"))).toEqual(["specs/a#one on mine: fail"]);
});

test.each([
  ["site --results none.json --out out", /none\.json/],
  ["site --results odd.json --out out", /odd\.json.*status/],
  ["serve nowhere", /nowhere/],
])("%s is one line and status 2", (line, message) => {
  const odd = { version: 1, implementation: { name: "x", version: "1" }, results: [{ id: "a", status: "green" }] };
  const { root, specproof } = project({ "odd.json": JSON.stringify(odd) });
  const { status, stderr } = specproof(line);
  expect([status, stderr.trim().split("\n"), existsSync(join(root, "out"))]).toEqual([
    2,
    [expect.stringMatching(message)],
    false,
  ]);
});
