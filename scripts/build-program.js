import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** What a program nearly always needs. The other packages stay outside, and are loaded when they are used. */
const INLINED = /^(?:commander|picocolors|get-east-asian-width|ajv\/dist\/runtime\/|fast-deep-equal|kysely)/;

/** One character beyond ASCII, as in a regular expression, makes V8 hold and scan the whole file at two bytes each. */
const toAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/**
 * Bundles a program as one CommonJS file, in which a module runs only when it is first imported. Node takes longer to
 * load the same code as ES modules than specproof takes to lint a document. Imports that match `omit` are left out.
 * Gives the folders of the packages that it took in.
 */
export async function buildProgram({ entry, outfile, omit }, options) {
  const isOutside = (path) => (path.startsWith(".") ? omit?.test(path) : !INLINED.test(path));
  const { metafile, outputFiles } = await build({
    ...options,
    entryPoints: [`./${entry}`],
    format: "cjs",
    define: { "import.meta.url": "__filename" },
    // Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    write: false,
    plugins: [
      {
        name: "outside",
        setup: ({ onResolve }) =>
          onResolve({ filter: /./ }, ({ path }) => (isOutside(path) ? { external: true } : null)),
      },
    ],
  });
  writeFileSync(outfile, toAscii(outputFiles[0].text));
  return Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/[^/]+/.exec(input) ?? []);
}

export function licencesOf(packages) {
  const texts = [...new Set(packages)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("/").at(-1)}\n\n${readFileSync(join(folder, file), "utf8")}`;
  });
  return texts.join("\n\n");
}
