import { expect, test } from "vitest";
import { CLI, exec, sandbox } from "../sandbox.js";

test("an adapter in Perl runs a spec about another system", async () => {
  const options = { cwd: "test/full/fixtures/roman" };
  const { status, stdout } = await exec(process.execPath, [CLI, "run", ".", "--adapter", "perl adapter.pl"], options);
  expect([status, JSON.parse(stdout).results.map((result) => result.status)]).toEqual([0, Array(5).fill("pass")]);
});

test("the Python adapter that init writes passes at once", async () => {
  const box = sandbox();
  await box.cli("init", "--language", "python");
  expect(await box.cli("check")).toMatchObject({ status: 0, stderr: expect.stringContaining("2 passed, 0 failed") });
});
