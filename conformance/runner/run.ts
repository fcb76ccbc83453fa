import type { CaseFixture } from "../../src/parser/fixtures/types.js";
import type { CaseResult, Results } from "../results.js";
import type { ConnectionOptions } from "./connection.js";
import { Session } from "./session.js";

export const DEFAULT_TIMEOUT_SECONDS = 30;

export interface RunOptions extends ConnectionOptions {
  /** The implementation's name, should its adapter never give one. */
  name: string;
  /** The most adapter processes at once. */
  jobs?: number | undefined;
  /** Stops the adapters. The results then hold only the cases that had finished. */
  signal?: AbortSignal | undefined;
  /** Called as each case finishes, and again if a late fault of the adapter changes its result. */
  onResult?: ((result: CaseResult) => void) | undefined;
}

/**
 * Gives each job a stretch of neighbouring cases, so that its process loads and warms up few systems. A job that has
 * run out helps with the end of the longest stretch that is left.
 */
function dealer(cases: CaseFixture[], jobs: number): (job: number) => CaseFixture | undefined {
  const edge = (job: number): number => Math.ceil((cases.length * job) / jobs);
  const stretches = Array.from({ length: jobs }, (_, job) => cases.slice(edge(job), edge(job + 1)));
  return (job) => stretches[job]?.shift() ?? stretches.reduce((a, b) => (b.length > a.length ? b : a)).pop();
}

/** Runs cases against an adapter. The results are in the cases' order, and no process is left when they come. */
export async function runCases(cases: CaseFixture[], options: RunOptions): Promise<Results> {
  const { signal, jobs = 1 } = options;
  const time = new Date().toISOString();
  const finished = new Map<string, CaseResult>();
  const record = (result: CaseResult): void => {
    if (signal?.aborted) return;
    finished.set(result.id, result);
    options.onResult?.(result);
  };

  const sessions = cases.slice(0, jobs).map(() => new Session(options, record));
  const next = dealer(cases, sessions.length);
  const closeAll = (): Promise<unknown> => Promise.all(sessions.map((session) => session.close()));
  signal?.addEventListener("abort", closeAll);
  try {
    await Promise.all(
      sessions.map(async (session, job) => {
        for (let fixture = next(job); fixture && !signal?.aborted; fixture = next(job))
          record(await session.run(fixture));
      }),
    );
  } finally {
    await closeAll();
    signal?.removeEventListener("abort", closeAll);
  }

  const { name = options.name, version = "unknown" } = sessions.find(({ greeting }) => greeting)?.greeting ?? {};
  const results = cases.flatMap(({ id }) => finished.get(id) ?? []);
  return { version: 1, implementation: { name, version }, time, results };
}
