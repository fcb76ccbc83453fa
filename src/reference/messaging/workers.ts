import { toError } from "../thrown.js";
import type { Consumer } from "./transport/driver.js";

/** Runs jobs in the order given, no more than so many at once. */
export class Workers {
  readonly #waiting: (() => Promise<void>)[] = [];
  readonly #onIdle: (() => void)[] = [];
  #running = 0;

  constructor(
    private readonly size: number,
    private readonly report: (problem: Error) => void,
  ) {}

  run(job: () => Promise<void>): void {
    this.#waiting.push(job);
    if (this.#running < this.size) void this.#work();
  }

  async idle(): Promise<void> {
    if (this.#running > 0) await new Promise<void>((resolve) => this.#onIdle.push(resolve));
  }

  async #work(): Promise<void> {
    this.#running++;
    for (let job = this.#waiting.shift(); job; job = this.#waiting.shift()) {
      try {
        await job();
      } catch (error) {
        this.report(toError(error));
      }
    }
    if (--this.#running === 0) for (const resolve of this.#onIdle.splice(0)) resolve();
  }
}

/** A running RPC server or notification listener. */
export interface Service {
  /** Takes no more messages, and resolves once those in hand are done. A handler must not wait for it. */
  stop(): Promise<void>;
}

/** `flush` hands the workers whatever has been received and held back. */
export function startService(consumer: Consumer, workers: Workers, flush?: () => void): Service {
  let stopping: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    await consumer.cancel();
    flush?.();
    await workers.idle();
    await consumer.close();
  };
  return { stop: () => (stopping ??= stop()) };
}
