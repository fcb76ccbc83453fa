import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** What nearly every command needs. The other packages stay outside, and are loaded when they are used. */
const INLINED = /^(?:commander|picocolors|get-east-asian-width|ajv\/dist\/runtime\/|fast-deep-equal)/;

/**
 * Bundles the command as one CommonJS file, in which a module runs only when it is first imported. Node takes longer
 * to load the same code as ES modules than specproof takes to lint a document.
 */
export async function buildCommand(outfile, options) {
  const { metafile } = await build({
    ...options,
    entryPoints: ["src/cli/main.ts"],
    outfile,
    format: "cjs",
    define: { "import.meta.url": "__filename" },
    // Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    plugins: [
      {
        name: "inline-some",
        setup: ({ onResolve }) =>
          onResolve({ filter: /^[^./]/ }, ({ path }) => (INLINED.test(path) ? null : { external: true })),
      },
    ],
  });
  chmodSync(outfile, 0o755);

  const packages = new Set(Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/[^/]+/.exec(input) ?? []));
  const licences = [...packages].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("/").at(-1)}\n\n${readFileSync(join(folder, file), "utf8")}`;
  });
  writeFileSync(`${outfile}.licences.txt`, licences.join("\n\n"));
}
