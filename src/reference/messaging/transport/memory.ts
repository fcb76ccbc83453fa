import { setImmediate } from "node:timers/promises";
import { MessageUndeliverable } from "../errors.js";
import type { Consumer, Driver, Publication, Queue, Route, Subscription } from "./driver.js";
import { MemoryQueue } from "./memory-queue.js";

type VirtualHost = Map<string, { messages: MemoryQueue; bindings: Queue["bindings"] }>;

const virtualHosts = new Map<string, VirtualHost>();

/** AMQP's topic patterns: among words joined by dots, `*` is any one word and `#` is any number of them. */
function matches(pattern: string[], words: string[]): boolean {
  const [first, ...rest] = pattern;
  if (first === "#") return matches(rest, words) || (words.length > 0 && matches(pattern, words.slice(1)));
  if (first === undefined || words.length === 0) return first === words[0];
  return (first === "*" || first === words[0]) && matches(rest, words.slice(1));
}

/** A broker inside the process. Drivers with the same virtual host share its queues, which outlive them. */
export class MemoryDriver implements Driver {
  readonly #queues: VirtualHost;

  constructor(virtualHost: string) {
    this.#queues = virtualHosts.get(virtualHost) ?? new Map();
    virtualHosts.set(virtualHost, this.#queues);
  }

  async publish({ route, body, properties, wanted }: Publication): Promise<void> {
    if (wanted?.() === false) return;
    if (route.queue) this.#declare(route.queue);
    const queues = this.#route(route);
    if (queues.length === 0 && route.mandatory) throw new MessageUndeliverable(`There is no queue "${route.key}".`);
    const expiresAt = performance.now() + Number(properties.expiration ?? Number.POSITIVE_INFINITY);
    for (const queue of queues) queue.push({ body, properties, expiresAt });
  }

  async consume(subscription: Subscription): Promise<Consumer> {
    const attached = subscription.queues.map((queue) => this.#declare(queue).attach(subscription));
    return {
      cancel: async () => {
        for (const each of attached) each.cancel();
        // Deliveries that are on their way arrive first.
        await setImmediate();
      },
      close: async () => {
        for (const each of attached) each.close();
        for (const { name, transient } of subscription.queues) if (transient) this.#queues.delete(name);
      },
    };
  }

  async remove({ queues, exchanges }: { queues: string[]; exchanges: string[] }): Promise<void> {
    for (const name of queues) this.#queues.delete(name);
    for (const queue of this.#queues.values()) {
      queue.bindings = queue.bindings.filter(({ exchange }) => !exchanges.includes(exchange.name));
    }
  }

  async close(): Promise<void> {}

  #declare({ name, bindings }: Queue): MemoryQueue {
    const queue = this.#queues.get(name) ?? { messages: new MemoryQueue(), bindings: [] };
    this.#queues.set(name, queue);
    for (const binding of bindings) {
      const known = queue.bindings.some(
        (old) => old.key === binding.key && old.exchange.name === binding.exchange.name,
      );
      if (!known) queue.bindings.push(binding);
    }
    return queue.messages;
  }

  #route({ exchange, key }: Route): MemoryQueue[] {
    const takes = (binding: Queue["bindings"][number]): boolean =>
      binding.exchange.name === exchange?.name &&
      (exchange.type === "fanout" || matches(binding.key.split("."), key.split(".")));
    return [...this.#queues]
      .filter(([name, { bindings }]) => (exchange ? bindings.some(takes) : name === key))
      .map(([, { messages }]) => messages);
  }
}
