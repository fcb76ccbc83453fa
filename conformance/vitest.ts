import { resolve } from "node:path";
import { afterAll, describe, test } from "vitest";
import type { ParserSettings } from "../src/parser/document.js";
import { packagePath } from "../src/parser/package.js";
import { Project } from "../src/parser/project.js";
import { findRoot } from "../src/parser/root.js";
import { casesOf, readAll } from "../src/parser/specs.js";
import { objection, readBaseline, vanishedCases } from "./baseline.js";
import { type AdapterSource, argvOf } from "./launch.js";
import { describeResult } from "./reporters/text.js";
import type { CaseResult } from "./results.js";
import { DEFAULT_TIMEOUT_SECONDS } from "./runner/run.js";
import { Session } from "./runner/session.js";

export interface SpecTestOptions extends AdapterSource {
  /** Added to the adapter's environment. */
  env?: Record<string, string>;
  /** The path of a baseline of known failures. */
  baseline?: string;
  /** For each call, in seconds. */
  timeout?: number;
  /** Markup that the documents use beyond reStructuredText's and Sphinx's. */
  parser?: ParserSettings;
}

/** The folder of the specs that ship in the package. */
export const bundledSpecs: string = packagePath("specs");

/**
 * Declares a suite for each document under `paths` and a test for each case. Await it at the top of a test file.
 * A known failure or an unsupported case shows as skipped, never as passed.
 */
export async function describeSpecs(paths: string | string[], options: SpecTestOptions = {}): Promise<void> {
  const cwd = process.cwd();
  const inputs = [paths].flat().map((path) => resolve(path));
  const project = new Project({ root: findRoot(inputs), cwd, inputs, parser: options.parser });
  const { specs, unreadable } = await readAll(project);
  if (unreadable[0]) throw unreadable[0];
  const total = casesOf(specs).length;
  if (total === 0) throw new Error(`No cases in ${[paths].flat().join(", ")}.`);

  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  const vanished = baseline ? vanishedCases(baseline, specs, project.root) : [];
  const problems = vanished.map((id) => `The baseline lists ${id}, which no longer exists.`);
  const judge = (result: CaseResult): string | undefined => {
    const why = objection(result, baseline);
    return why && describeResult(result, why);
  };
  const { timeout = DEFAULT_TIMEOUT_SECONDS, env } = options;
  const launch = { argv: argvOf(options), cwd, env: { ...process.env, ...env }, timeout };
  const session = new Session(launch, (late) => problems.push(judge(late) ?? ""));

  let unsupported = 0;
  for (const spec of specs) {
    const cases = casesOf([spec]);
    if (cases.length === 0) continue;
    // The runner times each call, so vitest's own limit is off.
    describe(spec.document.id, { concurrent: false, timeout: 0 }, () => {
      for (const fixture of cases) {
        test(fixture.id.slice(spec.document.id.length + 1), async ({ skip }) => {
          const result = await session.run(fixture);
          if (result.status === "unsupported") unsupported++;
          const report = judge(result);
          if (report) throw new Error(report);
          skip(result.status !== "pass", baseline?.failures[result.id]?.reason ?? result.message);
        });
      }
    });
  }
  afterAll(async () => {
    await session.close();
    if (unsupported === total) problems.push("No case ran: the adapter supports none of them.");
    if (problems.some(Boolean)) throw new Error(problems.join("\n"));
  }, 0);
}
