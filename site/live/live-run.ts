import type { CaseResult, Results } from "../../conformance/results.js";
import type { CaseFixture } from "../../src/parser/fixtures/types.js";
import type { Runner } from "./workbench.js";

function keyOf({ id, hash }: CaseResult | CaseFixture): string {
  return `${hash} ${id}`;
}

/** Keeps one implementation's results up with its cases, running only those that are new or changed. */
export class LiveRun {
  /** Why the last run could not be made. */
  problem: string | undefined;
  #heading: Omit<Results, "results">;
  #results = new Map<string, CaseResult>();
  #cases: CaseFixture[] = [];
  #waiting = new Set<string>();
  #controller = new AbortController();
  #finished: Promise<void> = Promise.resolve();

  constructor(
    readonly name: string,
    readonly onChange: () => void,
  ) {
    this.#heading = { version: 1, implementation: { name, version: "", label: name } };
  }

  get waiting(): number {
    return this.#waiting.size;
  }

  /** A changed case keeps its old result, which shows as stale, until it has a new one. */
  get results(): Results {
    const latest = new Map([...this.#results.values()].map((result) => [result.id, result]));
    const results = this.#cases.flatMap((fixture) => this.#results.get(keyOf(fixture)) ?? latest.get(fixture.id) ?? []);
    return { ...this.#heading, results };
  }

  /** Also tries again what the adapter crashed or hung on, since it may have been mended. */
  update(runner: Runner): void {
    this.problem = undefined;
    this.#cases = runner.cases.filter(({ faults }) => !faults?.length);
    this.#results = new Map(this.results.results.map((result) => [keyOf(result), result]));
    const due = this.#cases.filter((fixture) => (this.#results.get(keyOf(fixture))?.status ?? "error") === "error");
    if (due.length === this.waiting && due.every((fixture) => this.#waiting.has(keyOf(fixture)))) return;
    this.#controller.abort();
    this.#controller = new AbortController();
    this.#waiting = new Set(due.map(keyOf));
    if (due.length === 0) return;
    const run = this.#run(runner, due, this.#controller.signal);
    this.#finished = this.#finished.then(() => run);
  }

  /** Resolves when no adapter is left running. */
  stop(): Promise<void> {
    this.#controller.abort();
    return this.#finished;
  }

  async #run(runner: Runner, cases: CaseFixture[], signal: AbortSignal): Promise<void> {
    const record = (result: CaseResult) => {
      if (signal.aborted) return;
      this.#results.set(keyOf(result), result);
      this.#waiting.delete(keyOf(result));
      this.onChange();
    };
    try {
      const { results, ...heading } = await runner.run(cases, { signal, onResult: record });
      if (signal.aborted) return;
      this.#heading = heading;
      results.forEach(record);
    } catch (error) {
      if (signal.aborted) return;
      this.problem = error instanceof Error ? error.message : String(error);
    }
    this.#waiting.clear();
    this.onChange();
  }
}
