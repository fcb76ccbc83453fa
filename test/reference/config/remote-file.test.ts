import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { Config, ConfigError, defineGroup, option, remoteFile, types } from "../../../src/reference/config/index.js";
import { scratch } from "./scratch.js";

const group = defineGroup("a", { x: option(types.string()) });

async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `127.0.0.1:${server.address().port}`;
}

async function load(lines, drivers = {}) {
  const { surroundings } = scratch({ a: `[DEFAULT]\nconfig_source = far\n[far]\ndriver = remote_file\n${lines}` });
  const errors = [];
  const config = new Config({ log: (_, message) => errors.push(message) });
  await config.load({ ...surroundings, defaultFiles: ["a"], drivers });
  return { config, errors };
}

test("sends credentials, follows a redirect, and shows neither them nor the query", async () => {
  const host = await serve(({ url, headers }, response) => {
    if (url !== "/new") response.writeHead(302, { location: "/new" }).end();
    else response.end(`\ufeff[a]\r\nx = ${atob(headers.authorization.slice(6))}\r\n`);
  });
  const { config } = await load(`uri = http://me:hunter2@${host}/old?token=hunter2`);
  expect(config.get(group).x).toBe("me:hunter2");
  expect(config.locationOf(group, "x")).toEqual({ kind: "user", detail: `http://${host}/old`, line: 2 });
  expect(config.describe()).toContainEqual(expect.stringMatching(/^far\.uri += \*{4}$/));
});

test.each([
  ["never answers", () => {}, "timeout = 0.01", "did not arrive in 0.01 seconds"],
  ["redirects for ever", (_, response) => response.writeHead(302, { location: "/" }).end(), "", "answered 302"],
  ["sends too much", (_, response) => response.end(Buffer.alloc(17 * 2 ** 20, "#")), "", "is larger than"],
])("leaves out a server that %s", async (_, handler, line, problem) => {
  const { errors } = await load(`uri = http://${await serve(handler)}/\n${line}`);
  expect(errors).toEqual([expect.stringContaining(problem)]);
});

test("asks before each request, a redirected one too", async () => {
  let requests = 0;
  const other = await serve((_, response) => response.end(String(++requests)));
  const allowed = await serve((_, response) => response.writeHead(302, { location: `http://${other}/` }).end());
  const remote_file = remoteFile((url) => {
    if (url.host !== allowed) throw new ConfigError("NotAllowedError", "Not that one.");
  });
  for (const host of [other, allowed]) {
    await expect(load(`uri = http://${host}/`, { remote_file })).rejects.toThrow("Not that one.");
  }
  expect(requests).toBe(0);
});
