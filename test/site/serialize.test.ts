import fc from "fast-check";
import { toHtml } from "hast-util-to-html";
import { expect, test } from "vitest";
import { h } from "../../site/html.js";
import { serialize } from "../../site/serialize.js";

const text = fc.string({ unit: fc.constantFrom("a", " ", "é", "<", ">", "&", '"', "'", "&amp;", "\n"), minLength: 1 });
const strings = "id href dataCase ariaLabel ariaAutoComplete popoverTarget dateTime charSet".split(" ");
const properties = fc.record(
  {
    ...Object.fromEntries(strings.map((name) => [name, fc.option(text, { nil: undefined })])),
    className: fc.subarray(["a", "b"], { minLength: 1 }),
    open: fc.boolean(),
    tabIndex: fc.nat(1),
  },
  { requiredKeys: [] },
);
const { element } = fc.letrec((tie) => ({
  child: fc.oneof({ maxDepth: 3 }, text, tie("element")),
  element: fc.oneof(
    fc.tuple(fc.constantFrom("br", "hr", "img", "input", "link", "meta"), properties).map((parts) => h(...parts)),
    fc
      .tuple(fc.constantFrom("p", "a"), properties, fc.array(tie("child"), { maxLength: 3 }))
      .map((parts) => h(...parts)),
  ),
}));

/** The two escape different characters beyond those that must be, and spell them differently. */
function canonical(html) {
  const [tag, other] = [/<[a-z]+(?: [a-z-]+(?:="[^"]*")?)*>/, { "&amp;": "&#x26;", "&lt;": "<", "&#x3C;": "<" }];
  const plain = (part) => part.replace(/&amp;|&lt;|&#x3C;/g, (entity) => other[entity]).replaceAll("&gt;", ">");
  return html.split(new RegExp(`(${tag.source})`)).map((part, index) =>
    plain(part)
      .replace(/&quot;|&#x22;/g, index % 2 ? "&quot;" : '"')
      .replaceAll("&#x27;", "'"),
  );
}

test("it writes the same HTML as hast-util-to-html", () => {
  const property = fc.property(element, (tree) => {
    expect(canonical(serialize(tree))).toEqual(canonical(toHtml(tree)));
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});

test("it writes SVG that is also XML", () => {
  expect(serialize(h("text", { textLength: "1", fontSize: "2" }, "]]>"))).toBe(
    '<text textLength="1" font-size="2">]]&gt;</text>',
  );
});
