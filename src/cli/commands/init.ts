import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../../parser/input-error.js";
import { packagePath } from "../../parser/package.js";
import { SETTINGS_FILE } from "../../parser/root.js";
import { jsonText, prepareOutput, writeOutput } from "../output.js";

const LANGUAGES = {
  typescript: { file: "adapter.ts", launch: { script: "adapter.ts" } },
  python: { file: "adapter.py", launch: { command: "python3 adapter.py" } },
};

export function define(command: Command): void {
  command
    .argument("[folder]", "where to write the files", ".")
    .addOption(
      new Option("--language <name>", "the adapter's language").choices(Object.keys(LANGUAGES)).default("typescript"),
    )
    .addHelpText("after", "\nNo file is ever overwritten.")
    .action(init);
}

function init(folder: string, { language }: { language: keyof typeof LANGUAGES }): void {
  const { file, launch } = LANGUAGES[language];
  const template = (name: string): string => readFileSync(packagePath("templates", name), "utf8");
  const settings = {
    $schema: "./node_modules/specproof/dist/schemas/settings.schema.json",
    implementations: { mine: launch },
  };
  const files = new Map([
    [join(folder, "specs", "stack.rst"), template("stack.rst")],
    [join(folder, file), template(file)],
    [join(folder, SETTINGS_FILE), jsonText(settings)],
  ]);
  for (const path of files.keys()) prepareOutput(path);
  const taken = [...files.keys()].filter((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken.length > 0) throw new InputError(`Wrote nothing, so as not to overwrite ${taken.join(", ")}.`);
  for (const [path, text] of files) {
    writeOutput(path, text);
    console.error(`Wrote ${path}`);
  }
  console.error(`\nNext${folder === "." ? "" : `, in ${folder}`}: npx specproof check`);
}
