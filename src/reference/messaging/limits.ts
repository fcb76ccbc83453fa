import { MessagingException } from "./errors.js";

/** AMQP counts prefetched messages in 16 bits. */
export const MAX_PREFETCH = 65_535;
/** A longer delay makes a timer fire at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/** Refuses, by option name, any count of messages or workers that is given and unusable. */
export function checkCounts(counts: Record<string, number | undefined>): void {
  for (const [name, count] of Object.entries(counts)) {
    if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= MAX_PREFETCH)) continue;
    throw new MessagingException(`The option ${name} must be an integer from 1 to ${MAX_PREFETCH}, not ${count}.`);
  }
}

/** Refuses, by option name, any duration that is given and unusable. */
export function checkDurations(durations: Record<string, number | undefined>): void {
  for (const [name, duration] of Object.entries(durations)) {
    if (duration === undefined || (duration > 0 && duration <= MAX_DELAY)) continue;
    throw new MessagingException(`The option ${name} must be above 0 and at most ${MAX_DELAY} ms, not ${duration}.`);
  }
}

/** Waits for some work or for so many milliseconds, whichever ends first, and leaves no timer behind. */
export function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds).unref();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
