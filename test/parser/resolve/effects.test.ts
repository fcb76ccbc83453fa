import { expect, test } from "vitest";
import { textOf } from "../../../src/parser/tree.js";
import { brief, load, nodesOf, outline } from "../outline.js";

const paragraphs = ({ tree }) => nodesOf(tree, "paragraph").map(outline);

test("substitutions nest, trim, ignore case as a last resort, and take the place of their use", async () => {
  const document = await load(
    "a |Dash| |b|\n\n.. |dash| unicode:: U+2014\n   :trim:\n.. |b| replace:: *x* |c|\n.. |c| replace:: y_\n.. _y: z\n",
  );
  expect(textOf(document.tree)).toBe("a—x y");
  expect(nodesOf(document.tree, "reference")[0]).toMatchObject({
    refuri: "z",
    position: { start: { line: 1, column: 10 } },
  });
  expect(document.messages).toEqual([]);
});

test("Sphinx, the settings and the lists of docutils define substitutions too", async () => {
  const text = ".. include:: <isonum.txt>\n.. |br| raw:: html\n\n   <br/>\n\n|copy| |name| |release| |br| |today|\n";
  const document = await load(text, "a.rst", { substitutions: { name: "Zones" } });
  expect(textOf(document.tree)).toMatch(/^© Zones release \n \w{3} \d\d, \d{4}$/);
  expect(document.messages).toEqual([]);
});

test.each([
  ["|a|\n", ["1:1 warning unknown-substitution"]],
  [".. |a| replace:: x\n.. |a| replace:: y\n", ["2:1 error duplicate-substitution"]],
  ["|a|\n\n.. |a| replace:: |b|\n.. |b| replace:: x |a|\n", ["4:20 error circular-substitution"]],
  ["|a| |a|\n\n.. |a| replace:: lost_\n", ["3:18 error unknown-target"]],
  [
    ":pep:`eight` :rfx:`1` :strog:`a`\n",
    ["1:1 warning invalid-role", "1:14 info unknown-role", "1:23 warning unknown-role"],
  ],
  [".. role:: two words\n", ["1:1 warning invalid-directive"]],
  ["Text.\n\n.. class:: last\n", ["3:1 warning invalid-directive"]],
  [".. cssclass:: wide\n.. flat-table::\n", ["2:1 info unknown-directive"]],
])("%j gives %j", async (text, expected) => {
  expect((await load(text)).messages.map(brief)).toEqual(expected);
});

test("role and default-role apply from where they stand", async () => {
  const text =
    "`a`\n\n.. role:: py(code)\n   :language: python\n.. role:: Red\n.. default-role:: py\n\n`b\\c` :red:`d`\n\n.. default-role::\n\n`e`\n";
  expect(paragraphs(await load(text))).toEqual([
    'paragraph(title_reference("a"))',
    'paragraph(literal[classes=[code,py] language=python]("b\\\\c"), " ", inline[classes=[red]]("d"))',
    'paragraph(title_reference("e"))',
  ]);
});

test("PEPs and RFCs become links", async () => {
  const { tree } = await load(":pep:`8` :rfc:`keywords <2119#section-1>`\n");
  expect(nodesOf(tree, "reference").map((link) => [textOf(link), link.refuri])).toEqual([
    ["PEP 8", "https://peps.python.org/pep-0008/"],
    ["keywords", "https://www.rfc-editor.org/rfc/rfc2119.html#section-1"],
  ]);
});

test("class goes to the next element or to its body, unless it describes a Python class", async () => {
  const { tree } = await load(
    ".. class:: case\n.. _x:\n\n::\n\n  a\n\n.. rst-class:: b\n\n   c\n\n.. class:: Zone(name)\n",
  );
  expect(tree.children.slice(1).map(outline)).toEqual([
    'literal_block[classes=[case] ids=[x]]("a")',
    'paragraph[classes=[b]]("c")',
    "directive[name=class arguments=[Zone(name)]]",
  ]);
});

test("numbered code is its plain text again", async () => {
  const { tree } = await load(".. code::\n   :number-lines: 9\n\n   a\n\n     b\n");
  expect(tree.children[0]).toMatchObject({ value: "a\n\n  b", firstLine: 9 });
});
