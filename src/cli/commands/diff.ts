import { type Command, Option } from "commander";
import { type Change, compareResults } from "../../../conformance/compare.js";
import { printable } from "../../../conformance/reporters/text.js";
import { readResults } from "../../../conformance/result-file.js";
import { jsonText, markFailed } from "../output.js";

export function define(command: Command): void {
  command
    .argument("<old>", "the results of an earlier run")
    .argument("<new>", "the results of a later run")
    .addOption(new Option("--format <format>", "how to print the changes").choices(["text", "json"]).default("text"))
    .addHelpText("after", "\nThe exit status is 1 if a case that passed no longer does.")
    .action(diff);
}

function describe({ id, before, after }: Change): string {
  return `  ${printable(id)} (${[before, after].filter(Boolean).join(" → ")})`;
}

function diff(older: string, newer: string, { format }: { format: "text" | "json" }): void {
  const comparison = compareResults(readResults(older), readResults(newer));
  const lines = Object.entries(comparison).flatMap(([kind, changes]) =>
    changes.length > 0 ? [`${kind}: ${changes.length}`, ...changes.map(describe)] : [],
  );
  process.stdout.write(format === "json" ? jsonText(comparison) : `${lines.join("\n") || "No case changed."}\n`);
  if (comparison.broken.length > 0) markFailed();
}
