import { expect, test } from "vitest";
import { lintFiles } from "./sandbox.js";

const section = (title, body = "Text.", mark = "-") => `${title}\n${mark.repeat(title.length)}\n\n${body}\n\n`;
const LICENCE = "This work may be copied by anyone.";
const PROMPT = "Describe how it will be tested.";
const TEMPLATE =
  section("The title of your spec", LICENCE, "=") +
  section("Problem", "Who is hurt by it?") +
  section("Owners", "<your name>") +
  section("Testing", PROMPT) +
  section("Upgrades", "Text.", "~") +
  section("History", "This section is optional.");
const HEAD = section("Clones", LICENCE, "=") + section("Problem") + section("OWNER");
const TESTING = section("Testing") + section("Upgrades", "None.", "~");
const under = (spec, options) => lintFiles({ "specs/template.rst": TEMPLATE, "specs/zed/a.rst": spec }, options);

test("case, plurals, optional sections and further subsections are free", async () => {
  expect(await under(HEAD + section("Details", "Text.", "~") + TESTING)).toEqual([]);
});

test("a missing section is reported once, without its subsections", async () => {
  expect(await under(HEAD)).toEqual(["specs/zed/a.rst:1 template-missing-section"]);
  expect(await under(HEAD + section("Testing"))).toEqual(["specs/zed/a.rst:16 template-missing-section"]);
});

test("a misspelt section is one finding, at its title", async () => {
  expect(await under(HEAD + TESTING.replace("Testing", "Tesitng"))).toEqual([
    "specs/zed/a.rst:16 template-missing-section",
  ]);
});

test("an untouched copy has its title, blanks and instructions reported, and not its licence", async () => {
  expect(await under(TEMPLATE)).toEqual([1, 9, 14, 19].map((line) => `specs/zed/a.rst:${line} template-placeholder`));
});

test("a question may stay above its answer", async () => {
  expect(await under(HEAD.replace("Text.", "Who is hurt by it?\n\nOperators.") + TESTING)).toEqual([]);
});

test("it governs neither other kinds of document nor other folders", async () => {
  const notes = section("Notes", "Text.", "=") + section("Problem") + section("Minutes");
  expect(await lintFiles({ "specs/template.rst": TEMPLATE, "specs/notes.rst": notes, "doc/a.rst": HEAD })).toEqual([]);
});

test("a release's folder follows that release's template", async () => {
  const files = { "zed-template.rst": TEMPLATE, "yoga-template.rst": HEAD, "zed/a.rst": HEAD, "yoga/a.rst": HEAD };
  expect(await lintFiles(files)).toEqual(["zed/a.rst:1 template-missing-section"]);
});

test("a section that much of a folder does without came after its time", async () => {
  const old = { "old/a.rst": HEAD, "old/b.rst": HEAD, "old/c.rst": HEAD };
  const recent = { "new/a.rst": HEAD, "new/b.rst": HEAD + TESTING, "new/c.rst": HEAD + TESTING };
  expect(await lintFiles({ "template.rst": TEMPLATE, ...old, ...recent })).toEqual([
    "new/a.rst:1 template-missing-section",
  ]);
});

test("the settings name a template, or none", async () => {
  expect(await under(HEAD, { settings: { template: false } })).toEqual([]);
  const files = { "form.rst": TEMPLATE, "a.rst": section("Clones", "Text.", "=") + section("Problem") };
  expect(await lintFiles(files, { settings: { template: "form.rst" } })).toEqual(["a.rst:1 template-missing-section"]);
});

test("a further main section is unknown, unless several documents have it", async () => {
  const spec = HEAD + TESTING + section("Risks");
  expect(await under(spec)).toEqual(["specs/zed/a.rst:26 template-unknown-section"]);
  expect(await lintFiles({ "template.rst": TEMPLATE, "a.rst": spec, "b/a.rst": spec, "c/a.rst": spec })).toEqual([]);
});

test("an appendix is free", async () => {
  expect(await under(HEAD + TESTING + section("Appendix A: Figures"))).toEqual([]);
});

test("a shortened title is one finding", async () => {
  const files = {
    "template.rst": TEMPLATE.replace("Testing\n-------", "Testing plan\n------------"),
    "a.rst": HEAD + TESTING,
  };
  expect(await lintFiles(files)).toEqual(["a.rst:16 template-missing-section"]);
});

test("a subsection that many of the template's documents lack is only a note", async () => {
  const spec = HEAD + section("Testing");
  const files = { "template.rst": TEMPLATE, "a/a.rst": spec, "b/a.rst": spec, "c/a.rst": spec };
  expect(await lintFiles(files)).toEqual([..."abc"].map((name) => `${name}/a.rst:16 template-missing-section (info)`));
});
