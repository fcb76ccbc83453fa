import { randomUUID } from "node:crypto";
import { onTestFinished, vi } from "vitest";
import { createDriver, Transport } from "../../../src/reference/messaging/index.js";
import { rabbitUrl } from "../services.js";

/** A name of the test's own, for its exchange and topic, and transports that are closed before these are removed. */
export function scratch() {
  const name = `specproof-test-${randomUUID()}`;
  const transports = [];
  const problems = [];
  const queues = [name, ...["a", "b", "info", "pool"].map((suffix) => `${name}.${suffix}`)];
  const remove = async (names) => {
    const driver = createDriver(rabbitUrl);
    await driver.remove({ exchanges: [], ...names });
    await driver.close();
  };
  onTestFinished(async () => {
    await Promise.all(transports.map((transport) => transport.close()));
    await remove({ queues, exchanges: [name, `${name}_fanout`] });
  });

  function open(url = rabbitUrl, rabbit = {}) {
    const report = (problem) => problems.push(problem);
    const driver = createDriver(url, { rabbit: { retryDelay: 5, maxRetryDelay: 200, ...rabbit }, report });
    const consume = driver.consume.bind(driver);
    // A transport that is cut off as it closes leaves its own queues to expire.
    driver.consume = (subscription) => {
      queues.push(...subscription.queues.map((queue) => queue.name));
      return consume(subscription);
    };
    transports.push(new Transport(driver, { exchange: name, report }));
    return transports.at(-1);
  }
  return { name, open, problems, queues, remove };
}

export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 10 });
