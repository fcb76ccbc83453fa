import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeOutput } from "../../site/output.js";
import { scratch, writeFiles } from "./fixtures.js";

const write = (out, files) =>
  writeOutput(out, new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])));
const list = (out) => readdirSync(out, { recursive: true }).sort();

test("a rebuild removes its own stale files and emptied folders, and no other", () => {
  const out = scratch({ CNAME: "mine" });
  write(out, { "index.html": "1", "old/deep/a.html": "", "shared/b.html": "" });
  writeFiles(out, { "shared/mine.html": "mine" });
  write(out, { "index.html": "2" });
  expect(list(out)).toEqual([".specproof-site.json", "CNAME", "index.html", "shared", "shared/mine.html"]);
  expect(readFileSync(join(out, "index.html"), "utf8")).toBe("2");
});

test("someone else's file stops the build before anything is written", () => {
  const out = scratch({ "index.html": "mine" });
  expect(() => write(out, { "a.html": "", "index.html": "new" })).toThrow(/index\.html is not from an earlier site/);
  expect(list(out)).toEqual(["index.html"]);
});

test("a site that has lost its list of files can still be rebuilt", () => {
  const out = scratch();
  write(out, { "index.html": '<meta name="generator" content="specproof">', "a.html": "1" });
  rmSync(join(out, ".specproof-site.json"));
  write(out, { "index.html": "", "a.html": "2" });
  expect(readFileSync(join(out, "a.html"), "utf8")).toBe("2");
});

test("a tampered list reaches nothing outside the folder", () => {
  const top = scratch({ "secret/a.txt": "", "b.txt": "" });
  const files = ["../b.txt", join(top, "b.txt"), "link/a.txt", 7];
  writeFiles(top, { "out/.specproof-site.json": JSON.stringify({ files }) });
  symlinkSync(join(top, "secret"), join(top, "out/link"));
  write(join(top, "out"), { "index.html": "" });
  expect(list(top)).toEqual(expect.arrayContaining(["b.txt", "secret/a.txt"]));
});

test("a file in place of the folder is a clear error", () => {
  expect(() => write(join(scratch({ out: "" }), "out"), { "index.html": "" })).toThrow(/^Cannot write the site to /);
});
