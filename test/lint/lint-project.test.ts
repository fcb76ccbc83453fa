import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lintProject } from "../../src/lint/lint-project.js";
import { createPolicy } from "../../src/lint/policy.js";
import { Project } from "../../src/parser/project.js";
import { folderWith, lintFiles, lintFolder, lintText } from "./sandbox.js";

const REQUIREMENTS = ".. _limit:\n\nIt MUST be ten.\n\nIt MUST NOT grow.\n\nIt SHOULD show.\n";
const CASE = ".. code:: yaml\n   :class: case\n\n   covers: [limit]\n   steps: [{call: quota.limit, expect: 10}]\n";

test("an unreadable file does not stop the others", async () => {
  const { findings, failures, files } = await lintFolder(folderWith({ "a.rst": "\0\0\x01", "b.rst": "End." }));
  expect(failures.map((failure) => failure.message)).toEqual([expect.stringMatching(/a\.rst.*binary/)]);
  expect([files, findings.map((finding) => finding.path)]).toEqual([1, ["b.rst"]]);
});

test("an included file's fault is reported once, in that file, and its links are judged where it is included", async () => {
  const whole = ".. include:: part.rst\n\n.. _guide: https://example.org\n";
  expect(await lintFiles({ "a.rst": whole, "b.rst": whole, "part.rst": "The guide_.\n\n*open\n" })).toEqual([
    "part.rst:3 unclosed-markup",
  ]);
});

test("a MUST needs a case only in a project that has cases", async () => {
  expect(await lintFiles({ "a.rst": REQUIREMENTS })).toEqual([]);
  expect(await lintFiles({ "a.rst": REQUIREMENTS, "b.rst": CASE })).toEqual(["a.rst:5 uncovered-requirement"]);
});

test("a case outside the inputs covers a MUST too", async () => {
  const files = { "specs/a.rst": `${REQUIREMENTS}\n${CASE.replace("limit]", "]")}`, "checks/b.rst": CASE };
  expect(await lintFiles(files, { inputs: ["specs"] })).toEqual(["specs/a.rst:5 uncovered-requirement"]);
});

test("Markdown gets the rules that make sense there", async () => {
  const prose = `# Title\n\nSee [it](https://example.org) ${"word ".repeat(20)}end.  \nSteps:\n- one\n\nRun:\n\n\tcode \n\n`;
  const findings = await lintText(`${prose}\`\`\`json\n{"a": 1 "b": 2} \n\`\`\`\n\nEnd. \n`, { name: "a.md" });
  expect(findings.map(({ line, rule }) => `${line} ${rule}`)).toEqual(["12 broken-sample", "15 trailing-whitespace"]);
});

test("a file with CRLF gets one finding, and a stray CR its own", async () => {
  expect(await lintFiles({ "a.rst": "a\r\nb\r\nc\r\n", "b.rst": "a\nb\r\nc\nd\r\ne\n" })).toEqual([
    "a.rst:1 carriage-return",
    "b.rst:2 carriage-return",
    "b.rst:4 carriage-return",
  ]);
});

test.each([
  [
    "Sphinx's options on code",
    ".. code-block:: ini\n   :caption: A\n   :name: a\n   :dedent: 0\n   :force:\n\n   a = 1\n",
  ],
  ["a label that nothing here uses", ".. _alone:\n\nAlone\n=====\n"],
  ["a byte order mark", "\ufeffTitle\n=====\n"],
  ["wide characters", "卷\n==\n\n====  ==\n状态  ok\n====  ==\n"],
  ["repeated titles", "One\n===\n\nUsage\n-----\n\nTwo\n===\n\nUsage\n-----\n"],
])("%s: no finding", async (_kind, text) => {
  expect(await lintText(text)).toEqual([]);
});

test.each([
  ["One\ntwo\nand the guide_ too.\n", "3:9 unknown-target"],
  ["Text.\n\n状态状态\n====\n", "4:1 title-underline"],
  ["+------+\n| 状态   |\n+------+\n", expect.stringMatching(/^2:\d+ malformed-table$/)],
])("the fault in %j is at its own place", async (text, place) => {
  expect((await lintText(text)).map(({ line, column, rule }) => `${line}:${column} ${rule}`)).toEqual([place]);
});

test("images and downloads must exist", async () => {
  const there = ".. image:: a.png\n.. image:: /a.png\n.. image:: b.*\n.. image:: https://example.org/b.png\n";
  const files = {
    "a.png": "",
    "a b.png": "",
    "a.rst": `${there}.. figure:: b.png\n\n:download:`.concat("`it <b.txt>`\n"),
  };
  expect(await lintFiles({ ...files, "b.md": "![a](a%20b.png?raw=1) ![b](/b.png)\n\n![b](b.png)\n" })).toEqual([
    "a.rst:5 missing-file",
    "a.rst:7 missing-file",
    "b.md:3 missing-file",
  ]);
});

test("a memory spares a document until it or its template changes", async () => {
  const root = folderWith({ "template.rst": "T\n=\n\nA\n-\n\nB\n-\n", "a.rst": "S\n=\n\nA\n-\n" });
  const project = new Project({ root, cwd: root, inputs: [root] });
  const options = { keep: true, memory: new WeakMap() };
  const lint = async () => (await lintProject(project, createPolicy({ root }), options)).findings;
  const [first] = await lint();
  expect([first.rule, (await lint())[0] === first]).toEqual(["template-missing-section", true]);
  writeFileSync(join(root, "template.rst"), "T\n=\n\nA\n-\n");
  project.forget(join(root, "template.rst"));
  expect(await lint()).toEqual([]);
});

test("an image that may be in a part of the project that is not at hand is only a note", async () => {
  const files = { "a.rst": ".. image:: /absent.png\n.. image:: ../absent.png\n" };
  expect(await lintFiles(files)).toEqual(["a.rst:1 missing-file (info)", "a.rst:2 missing-file (info)"]);
  expect(await lintFiles({ ...files, "conf.py": "" })).toEqual(["a.rst:1 missing-file", "a.rst:2 missing-file (info)"]);
});
