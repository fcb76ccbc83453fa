import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A folder with these files, which is removed after the test. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "specproof-site-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return writeFiles(folder, files);
}

export function aCase(id, more = {}) {
  return { kind: "case", id, path: "a.rst", hash: `hash of ${id}`, requirements: [], ...more };
}

export function resultOf({ id, hash }, status = "pass", more = {}) {
  return { id, hash, status, ...more };
}

export function runOf(results, name = "mine") {
  return { version: 1, implementation: { name, version: "1.0" }, time: "2030-01-02T03:04:05Z", results };
}
