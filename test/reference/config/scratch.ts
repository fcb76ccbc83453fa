import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** A folder with these files for one test, and the settings that keep the library in it. */
export function scratch(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "specproof-test-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { root, write, surroundings: { cwd: root, within: root, etc: join(root, "etc") } };
}
