import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeSource } from "../../../src/parser/source.js";
import { pointIn, walk } from "../../../src/parser/tree.js";
import { TreeWriter } from "../../../src/parser/tree-writer.js";
import { brief, load, nodesOf, outline, parse } from "../outline.js";
import { examples } from "./examples.js";

const RUNS = { seed: 3, numRuns: 400 };
const marks = fc.constantFrom(..."*`|_\\:-+=.<>[]#@ \n\té卷", "``", "**", "::", "\n\n", "\n  ", ".. ", "😀");
const edit = fc.tuple(fc.nat(), fc.nat(3), marks);

/** One or two of the examples, with a few characters changed. */
const documents = fc
  .tuple(fc.array(fc.constantFrom(...examples), { minLength: 1, maxLength: 2 }), fc.array(edit, { maxLength: 4 }))
  .map(([chosen, edits]) => {
    const characters = [...chosen.map(({ text }) => text).join("\n")];
    for (const [at, removed, added] of edits) characters.splice(at % characters.length, removed, added);
    return characters.join("");
  });
const soup = fc.array(fc.oneof(marks, fc.string({ unit: "grapheme", maxLength: 2 })), { maxLength: 40 });
const texts = fc.oneof(
  documents,
  soup.map((parts) => parts.join("")),
);

test("no text throws, and positions nest and agree with their offsets", () =>
  fc.assert(
    fc.asyncProperty(texts, fc.constantFrom("a.rst", "a.md"), async (text, name) => {
      const { tree, source } = await load(text, name);
      const faults = [];
      walk(tree, ({ type, position: { start, end } }, parent) => {
        const outer = parent?.position ?? { start, end };
        if (!(outer.start.offset <= start.offset && start.offset <= end.offset && end.offset <= outer.end.offset))
          faults.push(type);
        const lines = source.text.slice(0, start.offset).split(/\r\n?|\n/);
        if (lines.length !== start.line || lines.at(-1).length + 1 !== start.column) faults.push(`start of ${type}`);
      });
      expect(faults).toEqual([]);
    }),
    RUNS,
  ));

test("positions point at their text", () =>
  fc.assert(
    fc.asyncProperty(documents, async (text) => {
      const { tree } = parse(text);
      const sourceOf = ({ position }) => text.slice(position.start.offset, position.end.offset);
      for (const literal of nodesOf(tree, "strong")) expect(sourceOf(literal)).toMatch(/^\*\*.*\*\*$|:/s);
      for (const { children } of nodesOf(tree, "paragraph")) {
        for (const node of children.filter((child) => child.type === "text" && !/[\\\n\t"'^]/.test(sourceOf(child)))) {
          expect(sourceOf(node)).toBe(node.value);
        }
      }
      for (const block of nodesOf((await load(text)).tree, "literal_block")) {
        for (const { 0: character, index } of block.value.matchAll(/\S/g))
          expect(text[pointIn(block, index).offset]).toBe(character);
      }
    }),
    RUNS,
  ));

test("line ends and encodings change nothing", () =>
  fc.assert(
    fc.asyncProperty(
      documents,
      fc.constantFrom("\r\n", "\r"),
      fc.constantFrom("utf-8", "utf-16le", "utf-16be"),
      async (text, end, encoding) => {
        const view = ({ tree, messages }) => {
          const places = [];
          walk(tree, ({ position }) => places.push(position.start.line, position.start.column));
          return [outline(tree), places, messages.map(brief)];
        };
        const saved = encodeSource(text.replaceAll("\n", end), { encoding, bom: true });
        expect(view(await load(saved))).toEqual(view(await load(text)));
      },
    ),
    RUNS,
  ));

test("the tree writer writes what JSON.stringify does", () =>
  fc.assert(
    fc.property(texts, (text) => {
      const { tree } = parse(text);
      const writer = new TreeWriter();
      writer.add(text, tree);
      expect(JSON.parse(Buffer.from(writer.take()).toString())).toEqual(
        JSON.parse(JSON.stringify({ path: text, tree })),
      );
    }),
    RUNS,
  ));
