import type { Command } from "commander";
import { fixturesOf } from "../../parser/specs.js";
import { jsonText, markFailed, reportInputErrors } from "../output.js";
import { type InputOptions, openWorkspace, readSpecs, withInputs } from "../workspace.js";

export function define(command: Command): void {
  withInputs(command)
    .addHelpText(
      "after",
      "\nExample:\n  specproof extract specs | jq '.fixtures[] | select(.kind == \"connection_info\")'",
    )
    .action(extract);
}

async function extract(paths: string[], options: InputOptions): Promise<void> {
  const { project } = await openWorkspace(paths, options);
  const { specs, unreadable } = await readSpecs(project);
  const fixtures = fixturesOf(specs);
  process.stdout.write(jsonText({ version: 1, fixtures }));
  reportInputErrors(unreadable);
  for (const fixture of fixtures) {
    for (const { line, column, message } of (fixture.kind === "case" && fixture.faults) || []) {
      console.error(`${fixture.path}:${line}:${column}: ${message}`);
      markFailed();
    }
  }
}
