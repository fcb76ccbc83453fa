import { renameSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Watcher } from "../../../site/live/watcher.js";
import { scratch, writeFiles } from "../fixtures.js";

function watching(files) {
  const root = scratch(files);
  const seen = new Set();
  const watcher = new Watcher((paths) => paths.map((path) => seen.add(relative(root, path))));
  onTestFinished(() => watcher.close());
  watcher.watchFolders([join(root, "specs")]);
  const reports = async (path) => {
    await vi.waitFor(() => expect(seen).toContain(path), 10_000);
    seen.delete(path);
  };
  return { root, watcher, seen, reports };
}

test("a save by renaming is seen each time, and other files are not", async () => {
  const { root, seen, reports } = watching({ "specs/a.rst": "" });
  for (const text of ["1", "2"]) {
    writeFiles(root, { "specs/a.tmp": text, "specs/adapter.log": text });
    renameSync(join(root, "specs/a.tmp"), join(root, "specs/a.rst"));
    await reports("specs/a.rst");
  }
  expect([...seen].filter((path) => path !== "specs/a.rst")).toEqual([]);
});

test("a folder is watched when it is new, and when it has been replaced", async () => {
  const { root, reports } = watching({ "specs/a.rst": "" });
  for (const name of ["c", "d"]) {
    rmSync(join(root, "specs/new"), { recursive: true, force: true });
    writeFiles(root, { "specs/new/b.txt": "" });
    await reports("specs/new");
    writeFiles(root, { [`specs/new/${name}.rst`]: "" });
    await reports(`specs/new/${name}.rst`);
  }
});

test("a file is awaited in a folder that does not exist yet", async () => {
  const { root, watcher, reports } = watching({ "specs/a.rst": "" });
  watcher.watchFiles([join(root, "parts/x.inc")]);
  writeFiles(root, { "parts/x.inc": "" });
  await reports("parts");
});
