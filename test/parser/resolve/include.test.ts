import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDocument } from "../../../src/parser/document.js";
import { textOf } from "../../../src/parser/tree.js";
import { sandbox } from "../../sandbox.js";
import { brief, loadFirst, nodesOf } from "../outline.js";

const titles = (node) =>
  node.children
    .filter(({ type }) => type === "section")
    .map((section) => [textOf(section.children[0]), ...titles(section)]);

test("included sections take their levels from the whole document, and what follows goes into them", async () => {
  const { tree, messages } = await loadFirst({
    "doc.rst": "A\n=\n\n.. include:: part.txt\n\nAfter.\n\nC\n~\n\nD\n-\n",
    "part.txt": "B\n-\n",
  });
  expect(titles(tree)).toEqual([["A", ["B", ["C"]], ["D"]]]);
  expect(textOf(nodesOf(tree, "section")[1].children[1])).toBe("After.");
  expect(messages).toEqual([]);
});

test("a fault in an included file names that file and its own line", async () => {
  const { root, tree, messages, dependencies } = await loadFirst({
    "specs/doc.rst": ".. include:: sub/a.txt\n   :start-after: START\n   :end-before: END\n\nlink_\n",
    "specs/sub/a.txt": "*lost\nSTART\n\n.. include:: b.txt\n\nEND *lost\n",
    "specs/sub/b.txt": ".. _link: x\n\nOne *open\n",
  });
  const b = join(root, "specs/sub/b.txt");
  expect(messages.map((message) => [brief(message), message.file])).toEqual([["3:5 warning unclosed-markup", b]]);
  expect(tree.children.map(({ file }) => file)).toEqual([b, b, undefined]);
  expect(dependencies).toEqual([join(root, "specs/sub/a.txt"), b]);
});

test("a cycle ends with a message, and a file may include another part of itself", async () => {
  const cycle = await loadFirst({ "a.rst": "A\n\n.. include:: b.rst\n", "b.rst": "B\n\n.. include:: a.rst\n" });
  expect(textOf(cycle.tree)).toBe("A\n\nB");
  expect(cycle.messages).toMatchObject([{ rule: "invalid-include", file: join(cycle.root, "b.rst") }]);
  const part = await loadFirst({ "a.rst": "A\n\n.. include:: a.rst\n   :end-line: 1\n" });
  expect([textOf(part.tree), part.messages]).toEqual(["A\n\nA", []]);
});

test("files that include each other twice over reach a limit", async () => {
  const files = Array.from({ length: 40 }, (_, n) => [
    `${n}.rst`,
    n < 39 ? `.. include:: ${n + 1}.rst\n`.repeat(2) : "x\n",
  ]);
  const { messages } = await loadFirst(Object.fromEntries(files));
  expect(messages[0].message).toMatch(/limit of 16 MiB or 2,048 included files/);
});

test("nothing outside the root is read, by any way", async () => {
  const folder = sandbox({ "secret.txt": "SECRET\n", "root/keep": "" }).folder;
  const root = join(folder, "root");
  symlinkSync("../secret.txt", join(root, "link.txt"));
  symlinkSync("..", join(root, "up"));
  for (const path of ["../secret.txt", "link.txt", "up/secret.txt", "/../secret.txt", join(folder, "secret.txt")]) {
    const text = `.. include:: ${path}\n.. literalinclude:: ${path}\n.. csv-table::\n   :file: ${path}\n`;
    const { tree, messages } = await loadDocument("doc.rst", { root, cwd: root, bytes: Buffer.from(text) });
    expect(JSON.stringify(tree)).not.toContain("SECRET");
    expect(messages.map(({ rule }) => rule)).toEqual(
      Array(3).fill(path.startsWith(folder) ? "missing-file" : "outside-root"),
    );
  }
});

test("a path from / leads from a folder above the document, and a missing file is a dependency", async () => {
  const { root, tree, messages, dependencies } = await loadFirst({
    "doc/source/a/b.rst": ".. include:: /common.txt\n.. include:: none.txt\n",
    "doc/source/common.txt": "Shared.\n",
  });
  expect(textOf(tree)).toBe("Shared.");
  expect(messages.map(brief)).toEqual(["2:1 warning missing-file"]);
  expect(dependencies).toContain(join(root, "doc/source/a/none.txt"));
});

const PYTHON =
  "import os\n\nclass A:\n    @cached\n    def f(\n        self,\n    ):\n        return 1\n\n    def g(self):\n        pass\n";

test.each([
  ["literalinclude", ":lines: 1,10-", "import os\n    def g(self):\n        pass"],
  ["literalinclude", ":pyobject: A.f\n   :dedent:", "@cached\ndef f(\n    self,\n):\n    return 1"],
  ["literalinclude", ":start-after: def f\n   :end-before: return\n   :dedent: 4", "    self,\n):"],
  [
    "literalinclude",
    ":start-at: class\n   :end-at: @\n   :prepend: # a\n   :append: # z",
    "# a\nclass A:\n    @cached\n# z",
  ],
  ["literalinclude", ":diff: old.py", expect.stringMatching(/^--- old.py\n\+\+\+ a.py\n.*\n-import re\n\+import os/)],
  ["include", ":code: python\n   :start-line: -2", "    def g(self):\n        pass"],
  ["include", ":literal:\n   :end-line: 1", "import os"],
])("%s with %j", async (name, options, value) => {
  const { tree, messages } = await loadFirst({
    "doc.rst": `.. ${name}:: a.py\n   ${options}\n   :name: shown\n`,
    "a.py": PYTHON.replaceAll("\n", "\r\n"),
    "old.py": PYTHON.replace("os", "re"),
  });
  expect(tree.children).toMatchObject([{ type: "literal_block", value, ids: ["shown"] }]);
  expect(messages).toEqual([]);
});

test.each([":start-after: nowhere", ":pyobject: B", ":lines: 99"])("literalinclude reports %s", async (option) => {
  const { messages } = await loadFirst({ "doc.rst": `.. literalinclude:: a.py\n   ${option}\n`, "a.py": PYTHON });
  expect(messages.map(brief)).toEqual(["1:1 warning invalid-include"]);
});

test("a CSV file fills its table, in its own encoding, and its faults name it", async () => {
  const { root, tree, messages } = await loadFirst({
    "doc.rst": ".. csv-table:: Sizes\n   :file: a.tsv\n   :delim: tab\n   :header-rows: 1\n   :encoding: koi8-r\n",
    "a.tsv": Buffer.from("name\tsize\r\n\xd4\xcf\xcd\t*1\r\n", "latin1"),
  });
  expect(nodesOf(tree, "row").map((row) => row.children.map(textOf))).toEqual([
    ["name", "size"],
    ["том", "*1"],
  ]);
  expect(messages.map((message) => [brief(message), message.file])).toEqual([
    ["2:5 warning unclosed-markup", join(root, "a.tsv")],
  ]);
});
