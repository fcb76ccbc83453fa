// Line coverage of the reference from cases alone: node scripts/coverage.js SPEC... -- FOLDER...
// Each folder must reach 90%. The adapter is built file by file, because a bundle drops unused code from the count.
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const split = process.argv.indexOf("--");
const specs = process.argv.slice(2, split);
const folders = process.argv.slice(split + 1);
const out = ".build/coverage";
const node = (args, env) => spawnSync(process.execPath, args, { stdio: "inherit", env: { ...process.env, ...env } });

rmSync(out, { recursive: true, force: true });
await build({
  entryPoints: ["src", "conformance"].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => /(?<!\.d)\.ts$|\.validator\.js$/.test(name))
      .map((name) => join(folder, name)),
  ),
  outdir: out,
  sourcemap: true,
  format: "esm",
  target: "node20",
});

const adapter = `env NODE_V8_COVERAGE=${out}/raw node ${out}/conformance/adapters/reference/main.js`;
const measure = (env) => node(["dist/cli.cjs", "run", ...specs, "--adapter", adapter, "--out", `${out}/run.json`], env);
const runs = [measure({ SPECPROOF_DATABASE_URL: "", SPECPROOF_TRANSPORT_URL: "" })];
// A driver's lines run only against its server, so each URL in COVERAGE_URLS adds a run.
for (const url of process.env.COVERAGE_URLS?.split(" ") ?? []) {
  runs.push(measure({ [url.startsWith("rabbit") ? "SPECPROOF_TRANSPORT_URL" : "SPECPROOF_DATABASE_URL"]: url }));
}
for (const folder of folders) {
  const options = `--temp-directory ${out}/raw --exclude-after-remap --reporter text --check-coverage --lines 90`;
  runs.push(node(["node_modules/c8/bin/c8.js", "report", ...options.split(" "), "--include", `${folder}/**`]));
}
process.exitCode = runs.every((run) => run.status === 0) ? 0 : 1;
