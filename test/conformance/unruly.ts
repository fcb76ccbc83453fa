import { resolve } from "node:path";
import { runCases } from "../../conformance/runner/run.js";
import { casesOf, readAll } from "../../src/parser/specs.js";
import { sandbox } from "../sandbox.js";

export const UNRULY = [process.execPath, resolve("test/conformance/fixtures/unruly.js")];

/** The results of a document's cases, by default against the adapter that misbehaves on request. */
export async function runDocument(text, options = {}) {
  const box = sandbox({ "spec.rst": text });
  const cases = casesOf((await readAll(box.project())).specs);
  const run = await runCases(cases, {
    argv: UNRULY,
    cwd: box.folder,
    env: process.env,
    timeout: 20,
    name: "test",
    ...options,
  });
  return run.results;
}
