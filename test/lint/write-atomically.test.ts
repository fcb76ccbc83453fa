import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeAtomically } from "../../src/lint/write-atomically.js";
import { folderWith } from "./sandbox.js";

test("it writes through a symbolic link, and keeps the mode", () => {
  const root = folderWith({ "a.rst": "old" });
  const [file, link] = [join(root, "a.rst"), join(root, "link.rst")];
  chmodSync(file, 0o664);
  symlinkSync("a.rst", link);
  writeAtomically(link, "link.rst", Buffer.from("old"), Buffer.from("new"));
  expect([readFileSync(file, "utf8"), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    "new",
    0o664,
    true,
  ]);
  expect(readdirSync(root).sort()).toEqual(["a.rst", "link.rst"]);
});

test("an edit that was saved meanwhile is not lost", () => {
  const root = folderWith({ "a.rst": "edited" });
  expect(() => writeAtomically(join(root, "a.rst"), "a.rst", Buffer.from("old"), Buffer.from("new"))).toThrow(
    "Cannot fix a.rst: it changed while it was being linted.",
  );
  expect([readdirSync(root), readFileSync(join(root, "a.rst"), "utf8")]).toEqual([["a.rst"], "edited"]);
});
