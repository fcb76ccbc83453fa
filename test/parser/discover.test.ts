import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { findRoot } from "../../src/parser/root.js";
import { sandbox } from "../sandbox.js";

const tree = (...names) => sandbox(Object.fromEntries(names.map((name) => [name, "Text.\n"])));
const found = (box, ...rest) => box.project(...rest).files.map((file) => relative(box.folder, file));

test("a folder gives its documents, and any file can be named", () => {
  const box = tree("b.RST", "a b/é.md", "notes.txt", ".hidden/c.rst", "node_modules/d.rst");
  expect(found(box)).toEqual(["a b/é.md", "b.RST"]);
  expect(found(box, ["notes.txt", ".hidden", "b.RST", "b.RST"])).toEqual([".hidden/c.rst", "b.RST", "notes.txt"]);
});

test("ignore rules nest as in git, and never drop what is named", () => {
  const box = tree("build/a.rst", "docs/x.draft.rst", "docs/keep.draft.rst", "docs/old/y.rst", "z.rst");
  box.write(".gitignore", "build/\r\n*.draft.rst\r\n");
  box.write("docs/.gitignore", "!keep.draft.rst\n");
  expect(found(box, ["."], { ignore: ["docs/old"] })).toEqual(["docs/keep.draft.rst", "z.rst"]);
  expect(found(box, ["docs"])).toEqual(["docs/keep.draft.rst", "docs/old/y.rst"]);
  expect(found(box, ["build", "docs/x.draft.rst"])).toEqual(["build/a.rst", "docs/x.draft.rst"]);
});

test("links are followed, loops end, and each file counts once", () => {
  const box = tree("specs/z.rst", "elsewhere/b.rst", "unnamed.rst");
  symlinkSync("z.rst", box.path("specs/a.rst"));
  symlinkSync("..", box.path("specs/up"));
  symlinkSync("self", box.path("specs/self"));
  symlinkSync("../elsewhere", box.path("specs/more"));
  symlinkSync("../specs", box.path("elsewhere/back"));
  expect(found(box, ["specs"])).toEqual(["specs/more/b.rst", "specs/z.rst"]);
});

test("the root is the nearest folder with settings or .git, else the common one", () => {
  const box = tree(
    "repo/.git/HEAD",
    "repo/a/specproof.config.json",
    "repo/a/x/1.rst",
    "repo/b/2.rst",
    "p/q/3.rst",
    "p/r/4.rst",
  );
  const root = (...inputs) => relative(box.folder, findRoot(inputs.map(box.path)));
  expect([root("repo/a/x/1.rst"), root("repo/b"), root("repo/a/x", "repo/b")]).toEqual(["repo/a", "repo", "repo"]);
  expect([root("p/q/3.rst"), root("p/q", "p/r/4.rst")]).toEqual(["p/q", "p"]);
});
