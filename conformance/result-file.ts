import { InputError } from "../src/parser/input-error.js";
import { readCheckedJson } from "../src/parser/json-file.js";
import type { Results } from "./results.js";
import { validate } from "./schemas/results.validator.js";

/** Reads what `run` wrote. */
export function readResults(file: string): Results {
  const results = readCheckedJson<Results>(file, file, "the results", validate);
  const ids = new Set<string>();
  for (const { id } of results.results) {
    if (ids.has(id)) throw new InputError(`${file}: The case ${id} has two results.`);
    ids.add(id);
  }
  return results;
}
