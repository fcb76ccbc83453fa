import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { folderWith } from "../lint/sandbox.js";

const LONG = `${"word ".repeat(17)}end\n`;
const run = (cwd, args, input) =>
  spawnSync(process.execPath, [resolve("dist/cli.cjs"), ...args], {
    cwd,
    input,
    encoding: "utf8",
    env: { FORCE_COLOR: "1" },
  });

test("findings go to standard output without colour, and totals to standard error", () => {
  const { status, stdout, stderr } = run(folderWith({ "specs/a.rst": "End.", "specs/b.rst": "*open\n" }), ["lint"]);
  expect(stdout).toContain("specs/a.rst:1:5: warning: The last line has no line end. [final-newline]\n  1 | End.\n");
  expect([status, stderr]).toEqual([1, '1 error and 1 warning in 2 files. "specproof lint --fix" can mend 1.\n']);
});

test("notes alone give status 0, and an unreadable file 2", () => {
  const settings = JSON.stringify({ lint: { rules: { "line-length": "info" } } });
  const root = folderWith({ "specproof.config.json": settings, "a.rst": LONG, "b.rst": "\0\0\x01" });
  expect(run(root, ["lint", "a.rst", "--quiet"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const { status, stdout, stderr } = run(root, ["lint", ".", "--format", "json"]);
  expect([status, JSON.parse(stdout).length, stderr]).toEqual([2, 1, expect.stringMatching(/^.*b\.rst.*binary.*\n$/)]);
});

test.each([
  ["--max-line-length 100", 0],
  ["--ignore D002,D001", 0],
  ["--ignore-path a.* --ignore-path other", 0],
  ["--ignore-path-errors a.rst;D001", 0],
  ["--config wide.ini", 0],
  ["--ignore D002", 1],
  ["--max-line-length wide", 2],
  ["--ignore line-lenght", 2],
  ["--config absent.ini", 2],
])("doc8's %s gives status %i", (options, status) => {
  const root = folderWith({ "a.rst": LONG, "wide.ini": "[doc8]\nmax-line-length = 100\n" });
  expect(run(root, ["lint", ".", ...options.split(" ")]).status).toBe(status);
});

test("standard input is linted under the name that it is given, and --fix prints it", () => {
  const root = folderWith({ "doc/part.txt": "Text.\n" });
  const { stdout } = run(
    root,
    ["lint", "-", "--stdin-path", "doc/a.rst", "--format", "json"],
    ".. include:: part.txt\n\nEnd.",
  );
  expect(JSON.parse(stdout)).toMatchObject([{ path: "doc/a.rst", line: 3, rule: "final-newline" }]);
  expect(run(root, ["lint", "-", "--fix"], "End. ")).toMatchObject({ status: 0, stdout: "End.\n" });
});

test("--fix keeps each file's encoding, byte order mark and line ends", () => {
  const forms = (text) => ({
    "wide.rst": Buffer.from(`\ufeff${text}`, "utf16le"),
    "legacy.rst": Buffer.from(text, "latin1"),
    "marked.rst": Buffer.from(`\ufeff${text}`),
  });
  const root = folderWith(forms("Café: \r\n- one\r\n- two"));
  expect(run(root, ["lint", ".", "--fix"]).stderr).toContain("Fixed 3 files.");
  for (const [name, bytes] of Object.entries(forms("Café:\r\n\r\n- one\r\n- two\r\n"))) {
    expect(readFileSync(join(root, name))).toEqual(bytes);
  }
});

test("rules lists the rules, explains one, and names a misspelt one", () => {
  expect(run(".", ["rules"]).stdout).toMatch(/^ {2}default-role +off +Single backticks/m);
  expect(run(".", ["rules", "D002"]).stdout).toContain("Bad:\n\n    Volumes are thin by default.··\n\nGood:");
  expect(run(".", ["rules", "tab-indnet"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"tab-indent"'),
  });
});

test("the pre-commit hooks' commands run", () => {
  const statuses = parse(readFileSync(".pre-commit-hooks.yaml", "utf8")).map(({ id, entry }) => [
    id,
    run(folderWith({ "a.rst": "End." }), [...entry.split(" ").slice(1), "a.rst"]).status,
  ]);
  expect(Object.fromEntries(statuses)).toEqual({ specproof: 1, "specproof-fix": 0 });
});
