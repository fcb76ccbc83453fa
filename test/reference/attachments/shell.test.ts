import { expect, test } from "vitest";
import { runCinderCommand } from "../../../src/reference/attachments/index.js";
import { scene } from "./scene.js";

test("line breaks and escapes in a value do not break the box", async () => {
  const { service, driver, volumeId } = await scene();
  driver.initializeConnection.mockResolvedValue({ data: { note: "a\nb\u001b[31m" } });
  const { stdout } = await runCinderCommand(service, ["attachment-create", volumeId, "--connect", "yes"]);
  expect(stdout).toMatch(/^\| note +\| a b \[31m +\|$/m);
});

test("a mistake of usage shows the command's usage", async () => {
  const { service } = await scene();
  expect(await runCinderCommand(service, ["attachment-show"])).toEqual({
    exit: 2,
    stdout: "",
    stderr: "error: Too few arguments.\nusage: cinder attachment-show ATTACHMENT\n",
  });
});

test.each([[[]], [["constructor"]]])("%j is no command", async (words) => {
  const { service } = await scene();
  expect((await runCinderCommand(service, words)).stderr).toMatch(/^error: Unknown command .* attachment-create/);
});
