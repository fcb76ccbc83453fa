import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { exec, sandbox } from "../sandbox.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const imports = Object.keys(manifest.exports)
  .filter((key) => manifest.exports[key].types)
  .map((key) => `specproof${key.slice(1)}`);
// What npm and vitest tell their children about this checkout must not reach a user's folder.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?!config_)|npm_config_(?:local_)?prefix|VITEST|NODE_PATH)/.test(name),
  ),
);
env.PATH = env.PATH.split(":")
  .filter((folder) => !folder.includes("node_modules"))
  .join(":");

async function succeed(cwd, program, ...args) {
  const result = await exec(program, args, { cwd, env });
  expect(result.status, `${program} ${args.join(" ")}\n${result.stdout}${result.stderr}`).toBe(0);
  return result;
}

/** A repository of the files as they are now. Packing it leaves this checkout's dist/ to the other tests. */
const repository = mkdtempSync(join(tmpdir(), "specproof-repository-"));
const tarball = join(repository, `specproof-${manifest.version}.tgz`);
afterAll(() => rmSync(repository, { recursive: true, force: true }));
beforeAll(async () => {
  const { stdout } = await succeed(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of stdout.split("\0").filter((name) => name && existsSync(name)))
    cpSync(file, join(repository, file));
  await succeed(repository, "git", "init", "--quiet");
  await succeed(repository, "git", "add", ".");
  await succeed(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "All");
});

test("npm start works on a fresh clone, and publint finds nothing in its package", async () => {
  const { stderr } = await succeed(repository, "npm", "start");
  expect(existsSync(join(repository, /The site is at (.*)/.exec(stderr)[1]))).toBe(true);
  await succeed(repository, "npm", "pack");
  expect((await succeed(repository, "npx", "publint", "run", tarball, "--strict")).stdout).toContain("All good");
});

test.each([
  ["the tarball", tarball],
  ["a git URL", `git+file://${repository}`],
])("the package works when installed from %s", async (_name, source) => {
  const box = sandbox({ "package.json": { private: true, type: "module" } });
  const run = (...argv) => succeed(box.folder, ...argv);
  await run("npm", "install", "--prefer-offline", source);

  await run("npx", "specproof", "check", "--bundled");
  const { results } = box.json("specproof-out/results/reference.json");
  expect(results.filter(({ id, status }) => status !== "pass" || !id.startsWith("specs/"))).toEqual([]);
  expect(results.length).toBeGreaterThan(0);
  await run("npx", "specproof", "init");
  await run("npx", "specproof", "check");
  expect(existsSync(box.path(box.json("specproof.config.json").$schema))).toBe(true);

  const bundled = (variables, ...args) =>
    exec("npx", ["specproof", "run", "--bundled", ...args], { cwd: box.folder, env: { ...env, ...variables } });
  expect(
    (
      await bundled(
        {},
        "-i",
        "openstack",
        "--case",
        "specs/config",
        "--baseline",
        "node_modules/specproof/conformance/baselines/openstack.json",
      )
    ).status,
  ).toBe(0);
  for (const [name, url, spec, client] of [
    ["SPECPROOF_DATABASE_URL", "postgresql://127.0.0.1/test", "conditional-updates", "pg"],
    ["SPECPROOF_DATABASE_URL", "mysql://127.0.0.1/test", "conditional-updates", "mysql2"],
    ["SPECPROOF_TRANSPORT_URL", "rabbit://127.0.0.1/", "rpc", "amqplib"],
  ]) {
    const { id } = results.find((result) => result.id.startsWith(`specs/${spec}#`));
    expect((await bundled({ [name]: url }, "--case", id)).stderr).toContain(`npm install ${client}`);
  }

  const { vitest, "@types/node": nodeTypes } = manifest.devDependencies;
  await run("npm", "install", "--prefer-offline", `vitest@${vitest}`, `@types/node@${nodeTypes}`);
  box.write("imports.ts", imports.map((name, index) => `export * as entry${index} from "${name}";\n`).join(""));
  box.write(
    "specs.test.ts",
    `import "./imports.js";\nimport { describeSpecs } from "specproof/vitest";\nawait describeSpecs("specs", { script: "adapter.ts" });\n`,
  );
  const options = "--noEmit --strict --module nodenext --target es2023 --types node".split(" ");
  await run(resolve("node_modules/.bin/tsc"), ...options, "adapter.ts", "specs.test.ts");
  expect((await run("npx", "vitest", "run", "--no-color")).stdout).toMatch(/Tests +2 passed/);
});
