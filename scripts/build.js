// Builds dist/: the command, the package's exports, its schemas and the site's theme. `--types` adds declarations.
import { execSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { buildTheme } from "./build-theme.js";
import { compileSchemas } from "./compile-schemas.js";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const exported = Object.values(exports)
  .filter((entry) => entry.types)
  .map((entry) => ({
    in: entry.types.replace("./dist/types/", "").replace(/\.d\.ts$/, ".ts"),
    out: basename(entry.default, ".js"),
  }));
const programs = [
  { in: "src/cli/main.ts", out: "cli" },
  { in: "conformance/script-loader.ts", out: "script-loader" },
  { in: "conformance/adapters/reference/main.ts", out: "reference-adapter" },
];

rmSync("dist", { recursive: true, force: true });
compileSchemas(["src", "conformance", "site"], "dist/schemas");
await buildTheme("dist/theme");
await build({
  entryPoints: [...exported, ...programs],
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20",
  // Otherwise each such literal becomes a call of `new RegExp`, in the hottest loops too.
  supported: { "regexp-unicode-property-escapes": true },
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
if (process.argv.includes("--types")) {
  execSync("npx tsc --emitDeclarationOnly --outDir dist/types", { stdio: ["ignore", 2, 2] });
}
