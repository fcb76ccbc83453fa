import type { Command } from "commander";
import { readResults } from "../../../conformance/result-file.js";
import { writeSite } from "../../../site/build.js";
import { counted } from "../../parser/counted.js";
import { collect, refuseJsonPaths, single } from "../arguments.js";
import { reportInputErrors } from "../output.js";
import { type InputOptions, openWorkspace, readSpecs, withInputs } from "../workspace.js";

interface Options extends InputOptions {
  results?: string[];
  out: string;
}

const EXAMPLE = `
Example:
  specproof run specs --out results.json
  specproof site specs --results results.json --out public

A rebuild removes the files of the last one that it no longer needs, and no others.`;

async function site(paths: string[], options: Options): Promise<void> {
  refuseJsonPaths(paths, "--results");
  const { project, settings } = await openWorkspace(paths, options);
  const results = (options.results ?? []).map((file) => readResults(file));
  const { specs, unreadable } = await readSpecs(project);
  reportInputErrors(unreadable);
  if (specs.length === 0) return;
  const { out } = options;
  const { index, documents } = writeSite({
    specs,
    unreadable,
    results,
    settings: settings.site,
    root: project.root,
    out,
  });
  console.error(`Site of ${counted(documents, "document")}: ${index}`);
}

export function define(command: Command): void {
  withInputs(command)
    .option("--results <file>", "what `run --out` wrote; give it once for each implementation", collect)
    .requiredOption("--out <dir>", "the folder to write the site to", single)
    .addHelpText("after", EXAMPLE)
    .action(site);
}
