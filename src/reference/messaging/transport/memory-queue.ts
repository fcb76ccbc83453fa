import type { Delivery, Properties, Subscription } from "./driver.js";

export interface Stored {
  body: string;
  properties: Properties;
  expiresAt: number;
}

interface Taker {
  subscription: Subscription;
  held: Set<Stored>;
}

/** A queue as RabbitMQ keeps one: first in, first out, dealt in turn to the consumers that have room. */
export class MemoryQueue {
  readonly #messages: Stored[] = [];
  #takers: Taker[] = [];

  push(message: Stored): void {
    this.#messages.push(message);
    this.#deal();
  }

  attach(subscription: Subscription): { cancel(): void; close(): void } {
    const taker = { subscription, held: new Set<Stored>() };
    const cancel = (): void => {
      this.#takers = this.#takers.filter((other) => other !== taker);
    };
    const close = (): void => {
      cancel();
      this.#messages.unshift(...taker.held);
      taker.held.clear();
      this.#deal();
    };
    this.#takers.push(taker);
    this.#deal();
    return { cancel, close };
  }

  #deal(): void {
    for (let message = this.#messages[0]; message; message = this.#messages[0]) {
      if (message.expiresAt <= performance.now()) {
        this.#messages.shift();
        continue;
      }
      const taker = this.#takers.find(({ held, subscription }) => held.size < subscription.prefetch);
      if (!taker) return;
      this.#takers = [...this.#takers.filter((other) => other !== taker), taker];
      this.#messages.shift();
      this.#deliver(message, taker);
    }
  }

  #deliver(message: Stored, { held, subscription }: Taker): void {
    const settle = (requeue: boolean): void => {
      if (held.delete(message) && requeue) this.#messages.unshift(message);
      this.#deal();
    };
    const delivery: Delivery = {
      body: message.body,
      properties: message.properties,
      get stale() {
        return !held.has(message);
      },
      acknowledge: () => settle(false),
      reject: () => settle(false),
      requeue: () => settle(true),
    };
    held.add(message);
    // A later turn of the event loop, as from a socket: a message that is requeued for ever starves nothing.
    setImmediate(() => delivery.stale || subscription.receive(delivery));
  }
}
