import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, lintFiles, lintFolder } from "./sandbox.js";

const LIMITS = ".. _limits:\n\nDefault limits\n==============\n";
const INDEX = ":ref:`limits`\n\n:ref:`elsewhere`\n\n:doc:`/gone`\n";
const sphinx = (conf, index = INDEX) => ({
  "doc/conf.py": conf,
  "doc/index.rst": index,
  "doc/more/limits.rst": LIMITS,
});
const BOTH = ["doc/index.rst:3 unresolved-reference", "doc/index.rst:5 unresolved-reference"];

test("a Sphinx project is whole at its conf.py, whatever else the root holds", async () => {
  const files = { ...sphinx(""), "README.rst": ".. _elsewhere:\n\nOther\n=====\n" };
  expect(await lintFiles(files, { inputs: ["doc"] })).toEqual(BOTH);
  expect(await lintFiles(files)).toEqual(BOTH);
});

test("a part of a project, or a list of files, gets no verdict", async () => {
  const files = { ...sphinx(""), "doc/more/other.rst": INDEX };
  expect(await lintFiles(files, { inputs: ["doc/more"] })).toEqual([]);
  expect(await lintFiles({ "a.rst": INDEX }, { inputs: ["a.rst"] })).toEqual([]);
});

test("absolute names count from conf.py, and Sphinx's own labels exist", async () => {
  const index = ":doc:`/more/limits` :ref:`genindex` :ref:`search` :ref:`modindex`\n";
  expect(await lintFiles(sphinx("", index))).toEqual([]);
});

test("with intersphinx, only a near miss is a warning", async () => {
  const files = sphinx(
    "extensions = [\n 'sphinx.ext.intersphinx',\n]\n",
    ":ref:`elsewhere`\n\n:ref:`limts`\n\n:doc:`nova:a`\n",
  );
  expect(await lintFiles(files)).toEqual([
    "doc/index.rst:1 unresolved-reference (info)",
    "doc/index.rst:3 unresolved-reference",
  ]);
});

test("with autosectionlabel, titles are labels", async () => {
  const index = ":ref:`Default limits` :ref:`more/limits:Default limits`\n\n:ref:`Other`\n";
  const files = sphinx('extensions = ["sphinx.ext.autosectionlabel"]\n', index);
  expect(await lintFiles(files)).toEqual(["doc/index.rst:3 unresolved-reference"]);
});

test("a document that is ignored, or that the build writes, may be referred to", async () => {
  const toctree = ".. toctree::\n\n   api\n";
  expect(await lintFiles({ ...sphinx("", toctree), ".gitignore": "api.rst\n", "doc/api.rst": "" })).toEqual([]);
  expect(await lintFiles(sphinx("extensions = ['sphinxcontrib.apidoc']\n", toctree))).toEqual([
    "doc/index.rst:3 unresolved-toctree (info)",
  ]);
  expect(await lintFiles({ ...sphinx(""), "tox.ini": "[doc8]\nignore-path = doc/more\n" })).toEqual(BOTH);
});

test("documents that are linked into a Sphinx project belong to it", async () => {
  const root = folderWith({ ...sphinx("", ".. toctree::\n\n   specs/a\n"), "specs/a.rst": `A\n===\n\n${INDEX}` });
  symlinkSync("../specs", join(root, "doc/specs"));
  const { findings } = await lintFolder(root);
  expect(findings.map(({ path, line }) => `${path}:${line}`)).toEqual(["specs/a.rst:6", "specs/a.rst:8"]);
});

test("what rst_epilog defines is known", async () => {
  const conf = 'rst_epilog = """\n.. |unit| replace:: GiB\n.. _User guide: https://example.org\n"""\n';
  expect(await lintFiles(sphinx(conf, "|unit| `user guide`_\n\n|other|\n"))).toEqual([
    "doc/index.rst:3 unknown-substitution",
  ]);
});

test("a comment silences a finding that is made across documents", async () => {
  expect(await lintFiles(sphinx("", ".. specproof-disable-next\n\n:ref:`elsewhere`\n"))).toEqual([]);
});

test("without conf.py, an index makes a project, which may use any label under the root", async () => {
  const files = { "doc/index.rst": INDEX, "other/limits.rst": LIMITS };
  expect(await lintFiles(files, { inputs: ["doc"] })).toEqual(BOTH);
});

test("without conf.py, many absent documents show that the folder is only a part", async () => {
  const findings = await lintFiles({ "index.rst": ":ref:`elsewhere`\n\n:doc:`admin/a` :doc:`user/a`\n" });
  expect(findings).toEqual([1, 3, 3].map((line) => `index.rst:${line} unresolved-reference (info)`));
});

test("a label inside an unknown directive exists", async () => {
  const files = { "a.rst": ".. tab:: One\n\n   .. _inner:\n\n   Text.\n", "b.rst": ":ref:`Text <inner>`\n" };
  expect(await lintFiles(files)).toEqual(["a.rst:1 unknown-directive (info)"]);
});
