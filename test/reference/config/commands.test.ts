import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  Config,
  defineGroup,
  multiOption,
  option,
  runGenerator,
  runValidator,
  types,
} from "../../../src/reference/config/index.js";
import { scratch } from "./scratch.js";

const group = defineGroup("db", {
  poolSize: option(types.integer({ min: 1 }), { default: 5, help: "Size." }),
  tls: option(types.string({ choices: ["no", "yes"] }), { default: "no", help: "TLS." }),
  ports: multiOption(types.port(), { default: [1], help: "Ports." }),
  banner: option(types.string(), { default: "'a'\nb", required: true, help: "One.\r[two]" }),
});

function tools(files = {}, namespaces = { app: { groups: [group] } }) {
  const folder = scratch(files);
  const settings = { ...folder.surroundings, namespaces };
  return {
    ...folder,
    generate: (...args) => runGenerator(["--namespace=app", ...args], settings),
    validate: (...args) => runValidator(args, settings),
  };
}

test("a minimal sample loads as it stands", async () => {
  const { generate, surroundings } = tools();
  await generate("--minimal", "--output-file=a");
  const config = new Config();
  await config.load({ ...surroundings, defaultFiles: ["a"] });
  expect(config.get(defineGroup("db", { banner: option(types.string()) })).banner).toBe("'a'\nb");
  expect(config.sections()).toEqual(["DEFAULT", "db"]);
});

test("a hook changes the sample and not the declaration", async () => {
  const changeDefaults = (setDefault) => setDefault(group, "poolSize", 9);
  const { generate } = tools({}, { app: { groups: [group], changeDefaults } });
  expect((await generate()).stdout).toContain("#pool_size = 9\n");
  expect(new Config().get(group).poolSize).toBe(5);
});

test("a generator that fails leaves the old sample", async () => {
  const changeDefaults = (setDefault) => setDefault(group, "poolSize", 0);
  const { generate, root } = tools({ sample: "old" }, { app: { groups: [group], changeDefaults } });
  expect(await generate("--output-file=sample")).toMatchObject({ exit: 1, stderr: expect.stringContaining("least 1") });
  expect(readFileSync(join(root, "sample"), "utf8")).toBe("old");
});

test("the data holds a custom default as text", async () => {
  const quota = option(types.custom({ parse: BigInt, format: (size) => `${size}` }), { default: 10n });
  const { generate } = tools({}, { app: { groups: [defineGroup("db", { quota })] } });
  expect(JSON.parse((await generate("--format=json")).stdout).options.db.opts[0].default).toBe("10");
});

test.each(["json", "yaml"])("the validator finds the same in %s as in the namespace", async (format) => {
  const { generate, validate } = tools({ a: "[db]\npool_size = 0\ntls = maybe\nports = x\nports = 2\nstray = 1" });
  await generate(`--format=${format}`, "--output-file=data");
  const direct = await validate("--input-file=a", "--namespace=app");
  expect(direct.stderr.match(/^ERROR:root:\S+/gm)).toEqual(
    ["db/stray", "a:2:", "a:3:", "a:4:"].map((place) => `ERROR:root:${place}`),
  );
  expect(await validate("--input-file=a", "--opt-data=data")).toEqual(direct);
});

test.each([
  ["not YAML", "a: [", "is not the generator's YAML or JSON"],
  ["another shape", "options: {db: {opts: [{}]}}", "/options/db/opts/0 must have required property 'name'"],
])("option data that is %s gets one line", async (_, data, problem) => {
  const { exit, stderr } = await tools({ a: "", data }).validate("--input-file=a", "--opt-data=data");
  expect([exit, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringContaining(problem)]]);
});

test("a bad pattern is named", async () => {
  const { validate } = tools({ a: "" });
  const result = await validate("--input-file=a", "--namespace=app", "--check-defaults", "--exclude-options=(");
  expect(result).toMatchObject({ exit: 1, stderr: expect.stringContaining("--exclude-options") });
});
