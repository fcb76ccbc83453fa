import { execSync } from "node:child_process";
import { expect, test } from "vitest";

test("a client is typed by its endpoint", () => {
  const compile = () => execSync("npx tsc -p test/reference/messaging/typing 1>&2", { stdio: "pipe" });
  expect(compile).not.toThrow();
});
