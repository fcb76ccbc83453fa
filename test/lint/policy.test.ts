import { expect, test } from "vitest";
import { lintFiles } from "./sandbox.js";

const LONG = `${"word ".repeat(17)}end\n`;

test("the settings grade rules, and a later override wins", async () => {
  const overrides = [
    { files: ["old/"], rules: { D001: "off" } },
    { files: ["old/kept.rst"], rules: { "line-length": "warning" } },
    { files: ["wide.rst"], maxLineLength: 100 },
  ];
  const files = { "a.rst": LONG, "wide.rst": LONG, "old/a.rst": LONG, "old/kept.rst": LONG };
  expect(await lintFiles(files, { settings: { rules: { "line-length": "info" }, overrides } })).toEqual([
    "a.rst:1 line-length (info)",
    "old/kept.rst:1 line-length",
  ]);
});

test("a rule's name wins over its code", async () => {
  const settings = { rules: { "unknown-target": "error", D000: "off" } };
  expect(await lintFiles({ "a.rst": "*open\n\nguide_\n" }, { settings })).toEqual(["a.rst:3 unknown-target"]);
});

test("a misspelt rule is named", async () => {
  await expect(lintFiles({ "a.rst": "" }, { settings: { rules: { "line-lenght": "off" } } })).rejects.toThrow(
    'there is no rule "line-lenght". Did you mean "line-length"?',
  );
});

test.each([
  ["doc8.ini", "[doc8]\nmax-line-length = 100\n"],
  ["tox.ini", "[flake8]\nmax-line-length = 10\n\n[doc8]\n# wide\nignore: D002,\n  D001, X100\n"],
  ["setup.cfg", "[doc8]\r\nignore-path-errors = b.rst;D002, ./a.rst;D000;D001\r\n"],
  ["tox.ini", "[doc8]\nignore-path = build,[a-c].r*\n"],
  ["pyproject.toml", '[tool.doc8]\nignore = ["D001"]\n'],
  ["pyproject.toml", "[tool.doc8]\nmax_line_length = 100\n"],
  ["pyproject.toml", '[tool.doc8.ignore-path-errors]\n"a.rst" = ["D001"]\n'],
])("doc8's settings are read from %s: %j", async (name, text) => {
  expect(await lintFiles({ [name]: text, "a.rst": LONG, "z.rst": "End." })).toEqual(["z.rst:1 final-newline"]);
});

test("another tool's section is not doc8's, and our settings win over doc8's", async () => {
  const found = ["a.rst:1 line-length"];
  expect(await lintFiles({ "tox.ini": "[testenv]\ndeps =\n  [doc8]\nignore = D001\n", "a.rst": LONG })).toEqual(found);
  const files = { "doc8.ini": "[doc8]\nmax-line-length = 100\n", "a.rst": LONG };
  expect(await lintFiles(files, { settings: { maxLineLength: 80 } })).toEqual(found);
});

test("allow-long-titles exempts titles alone", async () => {
  const files = { "doc8.ini": "[doc8]\nallow-long-titles = True\n", "a.rst": `${LONG}${"=".repeat(90)}\n\n${LONG}` };
  expect(await lintFiles(files)).toEqual(["a.rst:4 line-length"]);
});

test("ignore-path takes in a folder, but not a path that is named outright", async () => {
  const files = { "doc8.ini": "[doc8]\nignore-path = old\n", "old/a.rst": LONG, "older/a.rst": LONG };
  expect(await lintFiles(files)).toEqual(["older/a.rst:1 line-length"]);
  expect(await lintFiles(files, { inputs: ["old/a.rst"] })).toEqual(["old/a.rst:1 line-length"]);
});

test.each([
  [
    "tox.ini",
    "[doc8]\nmax-line-length = wide\n",
    /tox.ini: max-line-length must be a whole number above 0, not "wide"/,
  ],
  ["pyproject.toml", "[tool.doc8]\nignore = D001\n", /pyproject.toml:2:10: /],
])("a faulty %s is named", async (name, text, message) => {
  await expect(lintFiles({ [name]: text, "a.rst": "" })).rejects.toThrow(message);
});
