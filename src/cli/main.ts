import { Command, CommanderError } from "commander";
import { InputError } from "../parser/input-error.js";
import { packageVersion } from "../parser/package.js";

type Load = () => Promise<{ define(command: Command): void }>;

const COMMANDS: [name: string, summary: string, load: Load][] = [
  ["check", "lint, extract, run the cases and build the site", () => import("./commands/check.js")],
  ["lint", "find mistakes in markup, samples and cases", () => import("./commands/lint.js")],
  ["rules", "list the lint rules, or explain one", () => import("./commands/rules.js")],
  ["parse", "print each document's tree as a line of JSON", () => import("./commands/parse.js")],
  ["extract", "print the documents' fixtures as JSON", () => import("./commands/extract.js")],
  ["run", "run the documents' cases against an implementation", () => import("./commands/run.js")],
  ["site", "write the documents and their results as a static site", () => import("./commands/site.js")],
  ["serve", "show the site on this machine, and update it on each save", () => import("./commands/serve.js")],
  ["diff", "list what changed between two runs' results", () => import("./commands/diff.js")],
  ["init", "write a small spec, its settings and an adapter that passes", () => import("./commands/init.js")],
];

// A reader such as `head` may stop listening. That is no fault, and must not change the exit status.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const program = new Command("specproof")
  .description("Makes a spec its own test suite: lints it, runs its cases and publishes it with pass/fail badges.")
  .addHelpText("after", "\nExit status: 0 fine, 1 findings or failing cases, 2 the job could not be done.")
  .exitOverride();

async function main(): Promise<void> {
  const [first, second] = process.argv.slice(2);
  const wanted = first === "help" ? second : first;
  for (const [name, summary, load] of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  if (!COMMANDS.some(([name]) => name === wanted)) program.version(packageVersion());
  await program.parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof InputError) console.error(`specproof: ${error.message}`);
  else if (!(error instanceof CommanderError))
    console.error("specproof: This is a fault in specproof itself.\n", error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
