// Builds dist/: the command, the package's exports, its schemas and the site's theme. `--types` adds declarations.
import { execSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { buildProgram, licencesOf } from "./build-program.js";
import { buildTheme } from "./build-theme.js";
import { compileSchemas } from "./compile-schemas.js";

const OPTIONS = {
  bundle: true,
  platform: "node",
  target: "node20",
  // Otherwise each such literal becomes a call of `new RegExp`, in the hottest loops too.
  supported: { "regexp-unicode-property-escapes": true },
  logLevel: "warning",
};

// `lint` runs on every save, so it has a bundle without the other commands, which V8 would have to scan.
const PROGRAMS = [
  { entry: "src/cli/main.ts", outfile: "dist/commands.cjs" },
  { entry: "src/cli/main.ts", outfile: "dist/lint.cjs", omit: /^\.\/commands\/(?!lint\.js)/ },
  { entry: "conformance/adapters/reference/main.ts", outfile: "dist/reference-adapter.cjs" },
];
const BIN = `#!/usr/bin/env node\nrequire(process.argv[2] === "lint" ? "./lint.cjs" : "./commands.cjs");\n`;

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const modules = Object.values(exports)
  .filter((entry) => entry.types)
  .map((entry) => ({
    in: entry.types.replace("./dist/types/", "").replace(/\.d\.ts$/, ".ts"),
    out: basename(entry.default, ".js"),
  }))
  .concat({ in: "conformance/script-loader.ts", out: "script-loader" });

rmSync("dist", { recursive: true, force: true });
compileSchemas(["src", "conformance", "site"], "dist/schemas");
const [inlined] = await Promise.all([
  Promise.all(PROGRAMS.map((program) => buildProgram(program, OPTIONS))),
  build({ ...OPTIONS, entryPoints: modules, outdir: "dist", splitting: true, packages: "external", format: "esm" }),
  buildTheme("dist/theme"),
]);
writeFileSync("dist/cli.cjs", BIN, { mode: 0o755 });
writeFileSync("dist/licences.txt", licencesOf(inlined.flat()));
if (process.argv.includes("--types")) {
  execSync("npx tsc --emitDeclarationOnly --stripInternal --outDir dist/types", { stdio: ["ignore", 2, 2] });
}
