import { expect, test } from "vitest";
import { textOf, walk } from "../../../src/parser/tree.js";
import { brief, load, nodesOf } from "../outline.js";

const links = (tree) => nodesOf(tree, "reference").map(({ refid, refuri }) => refuri ?? (refid && `#${refid}`));

test("references lead to sections, labels, names and addresses", async () => {
  const { tree, messages, index, title } = await load(`.. _start:
.. _again:

The *Title*
===========

\`the title\`_, start_, again_, rule_, block_, site_, alias_, \`words <site_>\`_, words_, here_, one__, two__, three__

.. _rule:

It MUST hold _\`here\`.

.. code::
   :name: block

   x

.. _alias:
.. _site: https://example.org/
__ rule_
__ https://example.org/2
.. __:

Last.
`);
  const site = "https://example.org/";
  expect(links(tree)).toEqual([
    "#the-title",
    "#start",
    "#again",
    "#rule",
    "#block",
    site,
    site,
    site,
    site,
    "#here",
    "#rule",
    `${site}2`,
    "#paragraph-1",
  ]);
  expect(nodesOf(tree, "section")[0].ids).toEqual(["the-title", "again", "start"]);
  expect(nodesOf(tree, "paragraph")[1].ids).toEqual(["rule"]);
  expect(messages).toEqual([]);
  expect(title).toBe("The Title");
  expect(index.labels[0]).toEqual({ name: "start", id: "start", title: "The Title" });
});

test("ids are unique, whatever the titles", async () => {
  const { tree } = await load("A\n=\n\nA\n=\n\nA 1\n===\n\n卷\n==\n\n2. Größe\n========\n\n.. _a:\n\nText.\n");
  const ids = [];
  walk(tree, (node) => ids.push(...(node.ids ?? [])));
  expect(ids).toEqual(["a", "a-1", "a-1-1", "section-1", "grosze", "a-2"]);
});

test("footnotes are numbered around those that have numbers, and link back", async () => {
  const { tree, messages } = await load(
    "[#b]_ [#]_ [1]_ [*]_ [*]_ [#b]_ [2]_\n\n.. [#] x\n.. [1] y\n.. [#b] z\n.. [*] s\n.. [*] t\n",
  );
  expect(nodesOf(tree, "footnote_reference").map(textOf)).toEqual(["3", "2", "1", "*", "†", "3", "2"]);
  const b = nodesOf(tree, "footnote")[2];
  expect(
    nodesOf(tree, "footnote_reference")
      .filter(({ refid }) => refid === b.ids[0])
      .flatMap(({ ids }) => ids),
  ).toEqual(b.backrefs);
  expect(b.backrefs).toHaveLength(2);
  expect(messages).toEqual([]);
});

test.each([
  ["an unknown target", "One\ntwo `lost`_.\n", ["2:5 error unknown-target"]],
  ["an unknown alias, once", "`a <lost_>`_\n", ["1:1 error unknown-target"]],
  ["an indirect target to nowhere, once", "a_\n\n.. _a: lost_\n", ["3:1 error unknown-target"]],
  ["a circle", "a_\n\n.. _a: b_\n.. _b: a_\n", ["3:1 error circular-target"]],
  ["a name used twice", "`a <x>`_ `a <y>`_\n", ["1:10 error duplicate-target"]],
  ["nothing for the same address twice", "`a <x>`_ `a <x>`_ a_\n", []],
  ["a reference to either of two sections", "A\n=\n\nA\n=\n\na_\n", ["7:1 error duplicate-target"]],
  ["nothing for a label named as a section is", "A\n=\n\n.. _a:\n\na_\n", []],
  ["too many anonymous references", "a__ b__\n\n__ x\n", ["1:5 error anonymous-mismatch"]],
  ["too many anonymous targets", "a__\n\n__ x\n__ y\n", ["4:1 error anonymous-mismatch"]],
  ["too many automatic references", "[#]_ [#]_\n\n.. [#] x\n", ["1:6 error footnote-mismatch"]],
  ["a missing footnote", "[2]_ [#a]_\n", ["1:1 error unknown-target", "1:6 error unknown-target"]],
  ["a citation, which another document may hold", "[Lamport]_\n", ["1:1 warning unknown-target"]],
  [
    "a target that an unknown directive may hold",
    "a_\n\n.. tabs::\n\n   .. _a: x\n",
    ["1:1 warning unknown-target", "3:1 info unknown-directive"],
  ],
  [
    "a target that a missing include may hold",
    "a_\n\n.. include:: links.txt\n",
    ["1:1 warning unknown-target", "3:1 warning missing-file"],
  ],
  ["a reference that only Sphinx sees", ".. seealso:: a_\n", ["1:14 warning unknown-target"]],
  ["nothing for a target that only Sphinx sees", "a_ contents_\n\n.. contents::\n.. seealso::\n\n   .. _a: x\n", []],
  ["an empty field that describes the document", ":Author:\n:Other:\n", ["1:1 error bibliographic-field"]],
  ["the same below the title, where Sphinx allows it", "T\n=\n\n:Date:\n", ["4:1 warning bibliographic-field"]],
])("reports %s", async (_, text, expected) => {
  expect((await load(text)).messages.map(brief)).toEqual(expected);
});

test("a near name is suggested", async () => {
  const { messages } = await load("`zone nmaes`_\n\nZone names\n==========\n");
  expect(messages[0].suggestion).toBe('Did you mean "zone names"?');
});
