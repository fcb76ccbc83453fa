// Builds dist/: the command, the package's exports, its schemas and the site's theme. `--types` adds declarations.
import { execSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { buildCommand } from "./build-command.js";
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
  { in: "conformance/script-loader.ts", out: "script-loader" },
  { in: "conformance/adapters/reference/main.ts", out: "reference-adapter" },
];

const options = {
  bundle: true,
  platform: "node",
  target: "node20",
  // Otherwise each such literal becomes a call of `new RegExp`, in the hottest loops too.
  supported: { "regexp-unicode-property-escapes": true },
  logLevel: "warning",
};

rmSync("dist", { recursive: true, force: true });
compileSchemas(["src", "conformance", "site"], "dist/schemas");
await Promise.all([
  buildTheme("dist/theme"),
  buildCommand("dist/cli.cjs", options),
  build({
    ...options,
    entryPoints: [...exported, ...programs],
    outdir: "dist",
    splitting: true,
    packages: "external",
    format: "esm",
  }),
]);
if (process.argv.includes("--types")) {
  execSync("npx tsc --emitDeclarationOnly --outDir dist/types", { stdio: ["ignore", 2, 2] });
}
