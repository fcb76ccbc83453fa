import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** On Ctrl-C the work is told to stop its adapters, and the process ends when it has. A second Ctrl-C ends it at once. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const onSignal = (name: NodeJS.Signals): void => {
    const status = 128 + constants.signals[name];
    if (controller.signal.aborted) process.exit(status);
    controller.abort(status);
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, onSignal);
    if (controller.signal.aborted) {
      console.error("specproof: Interrupted. The results of this run were not written.");
      process.exit(controller.signal.reason);
    }
  }
}
