import { expect, test } from "vitest";
import { lintText } from "./sandbox.js";

const LINK = "See [it](https://example.org).\n\n";
const graded = async (text, options) =>
  (await lintText(text, options)).map(({ line, rule, severity }) => `${line} ${rule} ${severity}`);

test("disable lasts until enable", async () => {
  const text = `${LINK}.. specproof-disable markdown-link -- quoted\n\n${LINK}.. specproof-enable\n\n${LINK}`;
  expect(await graded(text)).toEqual(["1 markdown-link warning", "9 markdown-link warning"]);
});

test("disable leaves other rules on, and without names turns all off", async () => {
  expect(await graded(`.. specproof-disable D001, tab-indent\n\n${LINK}`)).toEqual(["3 markdown-link warning"]);
  expect(await graded(`.. specproof-disable\n\n${LINK}An *open one.\n`)).toEqual([]);
});

test("-next takes in one block, or one title", async () => {
  expect(await graded(`.. specproof-disable-next\n\n${LINK}${LINK}`)).toEqual(["5 markdown-link warning"]);
  expect(await graded(`.. specproof-disable-next\n\nA title\n=====\n\n${LINK}`)).toEqual(["6 markdown-link warning"]);
});

test("a comment grades a rule, and turns on one that is off", async () => {
  expect(await graded(`.. specproof-error markdown-link\n\n${LINK}`)).toEqual(["3 markdown-link error"]);
  expect(await graded("`a`\n\n.. specproof-enable default-role\n\n`b`\n")).toEqual(["5 default-role warning"]);
  const settings = { rules: { "markdown-link": "off" } };
  expect(await graded(`.. specproof-info-next markdown-link\n\n${LINK}${LINK}`, { settings })).toEqual([
    "3 markdown-link info",
  ]);
});

test("one of the opening comments reaches the first line", async () => {
  expect(await graded(".. A licence.\r\n\r\n.. specproof-disable D004\r\n")).toEqual([]);
});

test("a misspelt name is reported, and turns nothing off", async () => {
  const findings = await lintText(`.. specproof-disable markdown-lnk\n\n${LINK}.. specproof-ignore\n`);
  expect(findings.map((finding) => finding.rule)).toEqual(["lint-comment", "markdown-link", "lint-comment"]);
  expect(findings[0].suggestion).toBe('Did you mean "markdown-link"?');
});

test("a comment that is only shown does nothing", async () => {
  expect(await graded(`::\n\n  .. specproof-disable\n\n${LINK}`)).toEqual(["5 markdown-link warning"]);
});

test("Markdown takes an HTML comment", async () => {
  const text = "One. \n\n<!-- specproof-disable trailing-whitespace -->\n\nTwo. \n";
  expect(await graded(text, { name: "a.md" })).toEqual(["1 trailing-whitespace warning"]);
});

test("rstcheck's comment spares the next block its sample rules", async () => {
  const block = ".. code:: python\n\n   add(1 2)\n\n";
  expect(await graded(`.. rstcheck: ignore-next-code-block\n${block}${block}`)).toEqual(["8 python-syntax warning"]);
});

test("a PEP's headers may be folded, and its body may not", async () => {
  const headers = "PEP: 1\nTitle: Pools\nAuthor: One,\n        Two\nStatus: Draft\n\n";
  expect(await graded(`${headers}One\ntwo\n  three\n`)).toEqual(["9 unexpected-indent error"]);
});
