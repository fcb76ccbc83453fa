import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("fields and columns have the types that their definitions imply, and misspelt ones do not compile", () => {
  const { stdout, status } = spawnSync("npx tsc -p test/reference/objects/typing", { shell: true, encoding: "utf8" });
  expect(stdout).toBe("");
  expect(status).toBe(0);
});
