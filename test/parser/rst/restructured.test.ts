import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { parse } from "../outline.js";

const restructured = createRequire(import.meta.url)("restructured").default;

/** Types and words. `restructured` keeps line ends in its text, and has nodes where we have a `value`. */
function skeleton(node) {
  if (node.type === "text") return node.value;
  const inside = node.children
    ? node.children.map(skeleton).join(node.type.endsWith("_block") ? " " : "")
    : (node.value ?? "");
  return ` ${node.type}( ${inside} ) `;
}
const words = (tree) => tree.children.map(skeleton).join("").trim().split(/\s+/).join(" ");

test.each([
  ["sections", "=====\nTitle\n=====\n\nOne\n---\n\nText.\n\nTwo\n---\n\nMore\ntext.\n"],
  ["bullet lists", "- one\n\n  - two\n  - three\n\n- four\n"],
  ["enumerated lists", "1. one\n2. two\n\n(a) three\n(b) four\n"],
  ["definition lists", "term\n  Its meaning.\n\nother : kind\n  More.\n"],
  ["literal blocks", "Text:\n\n::\n\n  a = 1\n  b = 2\n"],
  ["line blocks", "| one\n| two\n"],
  ["quotes", "Text.\n\n  Quoted.\n\n  -- Name\n"],
  ["transitions", "One.\n\n-----\n\nTwo.\n"],
  ["comments", ".. a comment\n\nText.\n"],
  ["inline markup", "Some *light*, **heavy** and ``exact`` words.\n"],
])("restructured agrees on %s", (_, text) => {
  expect(words(parse(text).tree)).toBe(words(restructured.parse(text)));
});
