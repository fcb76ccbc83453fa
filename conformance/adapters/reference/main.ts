import { setFlagsFromString } from "node:v8";
import { packageVersion } from "../../../src/parser/package.js";
import { type CommandResult, type Operation, serve } from "../../adapter.js";
import type { System } from "./system.js";
import { systems } from "./systems.js";

// Cases touch much code briefly and have no hot loop, so optimising it costs more than it saves.
setFlagsFromString("--no-opt");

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

void serve({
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
