import { packageVersion } from "../../../src/parser/package.js";
import { type CommandResult, type Operation, serve } from "../../adapter.js";
import type { System } from "./system.js";
import { systems } from "./systems.js";

const all = systems.map((create) => create(process.env));
const used = new Set<System>();
const operations: Record<string, Operation> = { command };

for (const system of all) {
  for (const [name, operation] of Object.entries(system.operations)) {
    operations[name] = (params) => {
      used.add(system);
      return operation(params);
    };
  }
}

function command({ argv: [program = "", ...args] }: { argv: string[] }): CommandResult | Promise<CommandResult> {
  for (const system of all) {
    const run = system.commands && Object.hasOwn(system.commands, program) && system.commands[program];
    if (!run) continue;
    used.add(system);
    return run(args);
  }
  return { exit: 127, stdout: "", stderr: `${program}: command not found\n` };
}

await serve({
  name: "reference",
  version: packageVersion(),
  operations,
  async reset() {
    for (const system of used) await system.reset?.();
    used.clear();
  },
  async close() {
    // One that cannot clean up must not keep the others from it.
    const outcomes = await Promise.allSettled(all.map(async (system) => system.close?.()));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  },
});
