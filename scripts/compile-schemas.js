// Compiles each NAME.schema.json to NAME.validator.js beside it, so that no command pays for ajv at start-up.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { transformSync } from "esbuild";

const DECLARATION = `import type { ErrorObject } from "ajv";
export declare const validate: { <T>(data: unknown): data is T; errors?: ErrorObject[] | null };
`;

/** ajv's module output still calls `require` for its run-time functions. */
function withImports(code) {
  const imports = [];
  const body = code.replace(/require\("([^"]+)"\)\.default/g, (_call, name) => {
    imports.push(`import runtime${imports.length} from "${name}.js";\n`);
    return `(runtime${imports.length - 1}.default ?? runtime${imports.length - 1})`;
  });
  return imports.join("") + body;
}

/** A schema's `$id` is its file name, so that `$ref`s also resolve in the flat folder that the package ships. */
export function compileSchemas(folders, published) {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".schema.json"))
      .map((name) => join(folder, name)),
  );
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    allowUnionTypes: true,
    discriminator: true,
    strictTypes: false,
    inlineRefs: false,
    code: { source: true, esm: true },
  });
  mkdirSync(published, { recursive: true });
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    const schema = JSON.parse(text);
    if (schema.$id !== basename(file)) throw new Error(`${file}: "$id" must be "${basename(file)}"`);
    ajv.addSchema(schema);
    writeFileSync(join(published, basename(file)), text);
  }
  for (const file of files) {
    const stem = file.replace(/\.schema\.json$/, ".validator");
    const code = withImports(standaloneCode(ajv, { validate: basename(file) }));
    // V8 scans every validator at each start, and ajv's code is wordy.
    writeFileSync(`${stem}.js`, transformSync(code, { minify: true }).code);
    writeFileSync(`${stem}.d.ts`, DECLARATION);
  }
}
