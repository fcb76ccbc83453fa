import type { CallStep, Exchange, Step } from "../fixtures/types.js";
import type { JsonObject } from "../json.js";
import type { DataPath } from "../schema-faults.js";
import { dataOf, evaluate, readVariable, type Scope } from "./evaluate.js";
import { CaseFault } from "./fault.js";
import { NOT_YET_KNOWN, testsIn } from "./pattern.js";
import { PLACEHOLDER, variableOf } from "./transcript.js";

export interface Script {
  variables: JsonObject;
  steps: Step[];
  transcripts: Record<string, Exchange[]>;
}

/** Whether any step could tell a right implementation from a wrong one. */
export function expectsSomething(steps: Step[]): boolean {
  return steps.some((step) => "transcript" in step || step.expect !== undefined || step.error !== undefined);
}

/** Goes through a case as the runner would, with no adapter, and gives every fault that shows that way. */
export function checkSteps({ variables, steps, transcripts }: Script): CaseFault[] {
  const faults: CaseFault[] = [];
  const scope: Scope = new Map();
  const attempt = (check: () => unknown): void => {
    try {
      check();
    } catch (error) {
      if (!(error instanceof CaseFault)) throw error;
      faults.push(error);
    }
  };

  for (const [name, value] of Object.entries(variables)) {
    attempt(() => scope.set(name, evaluate(value, scope, ["let", name])));
    if (!scope.has(name)) scope.set(name, NOT_YET_KNOWN);
  }
  for (const [index, step] of steps.entries()) {
    if ("transcript" in step) {
      for (const exchange of transcripts[step.transcript] ?? []) attempt(() => checkExchange(exchange, scope));
      continue;
    }
    attempt(() => checkCall(step, scope, ["steps", index]));
    if (step.save !== undefined) scope.set(step.save, NOT_YET_KNOWN);
  }
  return faults;
}

function checkCall(step: CallStep, scope: Scope, path: DataPath): void {
  const refuse = (key: string, message: string): never => {
    throw new CaseFault(message, [...path, key], true);
  };
  if (step.call === "initialize" || step.call === "reset") refuse("call", `Only the runner may call ${step.call}.`);
  if (step.error !== undefined && step.expect !== undefined) refuse("error", "A step has expect or error, not both.");
  if (step.error !== undefined && step.concurrent !== undefined) {
    refuse("error", "With concurrent, expect a list that has {$error: TYPE} for each call that fails.");
  }
  const params = evaluate(step.with ?? {}, scope, [...path, "with"]);
  const sent = dataOf(params, [...path, "with"]);
  if (params !== NOT_YET_KNOWN && (typeof sent !== "object" || sent === null)) {
    refuse("with", "with must be a mapping or a list.");
  }
  for (const key of ["expect", "error"] as const) {
    const tests = [...testsIn(evaluate(step[key] ?? null, scope, [...path, key]))];
    if (step.concurrent === undefined && tests.some((test) => test.kind === "error")) {
      refuse(key, "$error belongs in the list that a concurrent step expects. For one call, write error: TYPE.");
    }
  }
}

function checkExchange({ line, argv, output }: Exchange, scope: Scope): void {
  const place = { line, column: 1 };
  const variablesIn = (text: string): string[] =>
    [...text.matchAll(PLACEHOLDER)].map(([, name = ""]) => variableOf(name));
  const read = variablesIn(argv.join(" "));
  for (const name of variablesIn(output)) {
    // Left alone, the placeholder would be unset, and match anything.
    const meant = [...scope.keys()].find((known) => known !== name && variableOf(known) === name);
    if (meant && !scope.has(name)) {
      throw new CaseFault(`A placeholder cannot read the variable "${meant}". Name it "${name}".`, place);
    }
    if (scope.has(name) || name.includes(".")) read.push(name);
  }
  try {
    for (const name of read) dataOf(readVariable(name, scope, place), place);
  } finally {
    for (const name of variablesIn(output)) if (!read.includes(name)) scope.set(name, NOT_YET_KNOWN);
  }
}
