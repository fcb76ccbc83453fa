import fc from "fast-check";
import { expect, test } from "vitest";
import { hrefTo, PathRegistry, slugOf } from "../../site/paths.js";

test("no two files share a path, even where case does not count", () => {
  const registry = new PathRegistry();
  const stems = ["index", "uncovered", "a", "a", "A", "a-2", "a.html/b", "../up", "é", "e\u0301"];
  expect(stems.map((stem) => registry.claim(stem, ".html"))).toEqual([
    "index-2.html",
    "uncovered-2.html",
    "a.html",
    "a-2.html",
    "A-3.html",
    "a-2-2.html",
    "a.html-2/b.html",
    "_/up.html",
    "é.html",
    "e\u0301-2.html",
  ]);
});

test("a link leads to its file from any page, under any prefix", () => {
  const name = fc.constantFrom("a", "b", "x y", "é", "#1", "100%", "%41", "c:", "q?", "a\\b");
  const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => `${names.join("/")}.html`);
  const property = fc.property(path, path, name, (from, to, anchor) => {
    const page = `file:///pre/fix/${from.split("/").map(encodeURIComponent).join("/")}`;
    const url = new URL(hrefTo(from, { path: to, anchor }), page);
    expect([url.pathname, url.hash].map(decodeURIComponent)).toEqual([`/pre/fix/${to}`, `#${anchor}`]);
  });
  fc.assert(property, { seed: 9 });
});

test("an adapter's name cannot choose a folder", () => {
  expect(["../../etc", "My lib/2.0", "<>"].map(slugOf)).toEqual(["etc", "My-lib-2.0", "unnamed"]);
});
