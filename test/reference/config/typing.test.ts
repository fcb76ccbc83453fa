import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("values have the types that their declarations imply, and wrong keys and values do not compile", () => {
  const { stdout, status } = spawnSync("npx tsc -p test/reference/config/typing", { shell: true, encoding: "utf8" });
  expect(stdout).toBe("");
  expect(status).toBe(0);
});
