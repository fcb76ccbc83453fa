import { expect, test } from "vitest";
import { globPattern } from "../../../src/parser/resolve/glob.js";
import { linkDocuments } from "../../../src/parser/resolve/link.js";
import { brief, load } from "../outline.js";

async function link(files) {
  const documents = await Promise.all(Object.entries(files).map(([name, text]) => load(text, name)));
  return { documents, links: linkDocuments(documents.map(({ index }) => index)) };
}

test("labels, documents and terms resolve across documents", async () => {
  const { links } = await link({
    "doc/a/one.rst":
      ":ref:`Zone  Rules` :doc:`../two` :doc:`/two` :term:`wwn` :ref:`genindex` :ref:`nova:x` :ref:`hidden`\n",
    "doc/two.rst":
      ".. _zone rules:\n\nRules\n=====\n\n.. glossary::\n\n   WWN\n      A name.\n\n.. tabs::\n\n   .. _hidden:\n",
  });
  expect(links.resolve("doc/a/one", "ref", "Zone  Rules")).toEqual({
    document: "doc/two",
    anchor: "zone-rules",
    title: "Rules",
  });
  expect(links.resolve("doc/a/one", "doc", "/two")).toEqual({ document: "doc/two", title: "Rules" });
  expect(links.resolve("doc/a/one", "any", "wwn")).toMatchObject({ anchor: "term-wwn" });
  expect(links.messages.size).toBe(0);
});

test("what does not resolve is reported where it is used", async () => {
  const { links } = await link({
    "a.rst": ".. _zoning:\n\nSee :ref:`zonign`, :doc:`b` and :term:`LUN`.\n\n.. toctree::\n\n   none\n   sub/*\n",
    "sub/b.rst": "",
  });
  expect(links.messages.get("a").map((message) => `${brief(message)}: ${message.suggestion}`)).toEqual([
    '3:5 warning unresolved-reference: Did you mean "zoning"?',
    '3:20 warning unresolved-reference: Did you mean "sub/b"?',
    "3:33 warning unresolved-reference: Add it to a glossary.",
    "7:4 warning unresolved-toctree: Give the path from this document's folder, without the extension.",
    '8:4 warning unresolved-toctree: Add the option ":glob:" to the toctree.',
  ]);
});

test("of two labels of one name the nearer wins, and a tie is reported", async () => {
  const label = ".. _x:\n\nText.\n";
  const { links } = await link({ "p/a.rst": label, "q/a.rst": label, "q/b.rst": ":ref:`x`", "c.rst": ":ref:`x`" });
  expect(links.resolve("q/b", "ref", "x").document).toBe("q/a");
  expect([...links.messages.keys()]).toEqual(["c"]);
});

test("a toctree lists documents, globs and addresses once each", async () => {
  const { documents, links } = await link({
    "index.rst": ".. toctree::\n   :glob:\n\n   Last <z.rst>\n   *\n   sub/**\n   Site <https://example.org/>\n",
    "z.rst": "Z\n=\n",
    "b.md": "# B\n",
    "sub/deep/c.rst": "",
  });
  const items = [
    { title: "Last", document: "z" },
    { title: "B", document: "b" },
    { title: "c", document: "sub/deep/c" },
    { title: "Site", url: "https://example.org/" },
  ];
  expect(links.children("index")).toEqual(items);
  expect(links.toctree("index", documents[0].tree.children[0])).toEqual(items);
});

test.each([
  ["a/*", "a/b", true],
  ["a/*", "a/b/c", false],
  ["**/c", "a/b/c", true],
  ["v?.[0-3]", "v1.2", true],
  ["v[!0-3]", "v2", false],
  [`${"*a".repeat(30)}b`, "a".repeat(60), false],
])("the glob %s on %s is %s", (glob, path, expected) => {
  expect(globPattern(glob)(path)).toBe(expected);
});
