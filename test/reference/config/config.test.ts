import { join } from "node:path";
import { expect, test } from "vitest";
import { Config, defineGroup, multiOption, option, subcommand, types } from "../../../src/reference/config/index.js";
import { scratch } from "./scratch.js";

async function loaded(text, settings = {}) {
  const folder = scratch({ "a.conf": text });
  const log = [];
  const config = new Config({ log: (level, message) => log.push(`${level}: ${message}`) });
  await config.load({ ...folder.surroundings, defaultFiles: ["a.conf"], ...settings });
  return { ...folder, config, log };
}

const db = defineGroup("db", {
  maxPoolSize: option(types.integer({ min: 1 }), { default: 5, mutable: true }),
  password: option(types.string(), { secret: true }),
  url: option(types.uri()),
});

test("a key in camel case is in snake case in a file, and its location has the line", async () => {
  const { config, root } = await loaded("[db]\n\nmax_pool_size = 9");
  expect({ ...config.get(db) }).toEqual({ maxPoolSize: 9, password: undefined, url: undefined });
  expect(config.locationOf(db, "maxPoolSize")).toEqual({ kind: "user", detail: join(root, "a.conf"), line: 3 });
});

test("an error gives the file, the line, the option, the value and the rule", async () => {
  const { config, root } = await loaded("[db]\nmax_pool_size = 0");
  const message = `${join(root, "a.conf")}:2: [db] max_pool_size: "0" is not valid: it must be at least 1.`;
  expect(() => config.get(db).maxPoolSize).toThrow(message);
});

test("the process's own environment is never read", async () => {
  process.env.OS_DB__PASSWORD = "from the process";
  const { config } = await loaded("");
  expect(config.get(db).password).toBeUndefined();
  delete process.env.OS_DB__PASSWORD;
});

test("values that were got before a reload follow it, and a hook can be removed", async () => {
  const { config, write } = await loaded("[db]\nmax_pool_size = 1");
  const values = config.get(db);
  const calls = [];
  const remove = config.onReload((changes) => calls.push(changes));
  write("a.conf", "[db]\nmax_pool_size = 2");
  config.reload();
  remove();
  config.reload();
  expect(values.maxPoolSize).toBe(2);
  expect(calls).toEqual([[{ group: "db", name: "max_pool_size", before: 1, after: 2 }]]);
});

test("a reload can mend a bad value", async () => {
  const { config, write } = await loaded("[db]\nmax_pool_size = many");
  config.register(db);
  write("a.conf", "[db]\nmax_pool_size = 2");
  expect(config.reload()).toMatchObject([{ before: undefined, after: 2 }]);
});

test("an option that is not mutable keeps its first value even if it is registered after a reload", async () => {
  const { config, write } = await loaded("[db]\npassword = old");
  write("a.conf", "[db]\npassword = new");
  config.reload();
  expect(config.get(db).password).toBe("old");
});

test("a load that fails leaves the last one in force", async () => {
  const { config, surroundings } = await loaded("[a]\nneeded = 1");
  const group = defineGroup("a", { needed: option(types.integer(), { required: true }) });
  await expect(config.register(group).load(surroundings)).rejects.toThrow("[a] needed is required");
  expect(config.get(group).needed).toBe(1);
});

test("a required option that is registered late fails when it is read", async () => {
  const { config } = await loaded("");
  const values = config.get(defineGroup("a", { needed: option(types.string(), { required: true }) }));
  expect(() => values.needed).toThrow("[a] needed is required");
});

test("an error hides a secret that came by reference, or that a custom type repeats", async () => {
  const { config } = await loaded("[db]\npassword = hunter2\nurl = $password\nkey = hunter2");
  const parse = (text) => JSON.parse(text);
  const custom = defineGroup("db", { key: option(types.custom({ parse }), { secret: true }) });
  expect(() => config.get(db).url).toThrow(/url: \*{4} is not valid: it must be a URI/);
  expect(() => config.get(custom).key).toThrow(/key: \*{4} is not valid\.$/);
});

test("references that multiply are stopped", async () => {
  const names = Array.from({ length: 40 }, (_, n) => `v${n}`);
  const { config } = await loaded(`[a]\nv0 = x\n${names.map((name, n) => `v${n + 1} = $${name}$${name}`).join("\n")}`);
  const values = config.get(defineGroup("a", Object.fromEntries(names.map((name) => [name, option(types.string())]))));
  expect(() => values.v39).toThrow("is longer than 1000000 characters");
});

test("a loop is spelt out", async () => {
  const { config } = await loaded("[db]\nurl = $password\npassword = $url");
  expect(() => config.get(db).url).toThrow("[db] url -> [db] password -> [db] url");
});

test("one bad value does not keep the others out of the log", async () => {
  const { config } = await loaded("[db]\nurl = nowhere");
  expect(config.register(db).describe().join("\n")).toMatch(/max_pool_size += 5\n.*\ndb\.url += <.*not valid/);
});

test("a folder given as a file, and a file as a folder, are named", async () => {
  const { surroundings } = scratch({ "d/a.conf": "" });
  const load = (...args) => new Config().load({ ...surroundings, args });
  await expect(load("--config-file", "d")).rejects.toThrow(/d cannot be read: it is a folder/);
  await expect(load("--config-dir", "d/a.conf")).rejects.toThrow(/a\.conf is not a folder/);
});

test("a sub-command's arguments have their keys, types and defaults", async () => {
  const resize = {
    ids: multiOption(types.integer(), { positional: true }),
    newSize: option(types.integer(), { name: "new-size", default: 1 }),
  };
  const group = defineGroup("DEFAULT", { action: subcommand({ resize }) });
  const config = new Config().register(group, { commandLine: true });
  await config.load({ args: ["resize", "1", "--new-size=3", "2"] });
  expect(config.get(group).action).toEqual({ name: "resize", ids: [1, 2], newSize: 3 });
  await expect(config.load({ args: ["resize", "--help"] })).rejects.toMatchObject({
    status: 0,
    message: expect.stringContaining("usage: program resize [options] ids ..."),
  });
});
