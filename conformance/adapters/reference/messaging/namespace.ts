import type {
  Consumer,
  Driver,
  Exchange,
  Publication,
  Queue,
  Subscription,
} from "../../../../src/reference/messaging/transport/driver.js";

/** One case's corner of a shared broker. It prefixes every name, and remembers what there is to remove. */
export class Namespace implements Driver {
  readonly #queues = new Set<string>();
  readonly #exchanges = new Set<string>();

  constructor(
    private readonly broker: Driver,
    private readonly prefix: string,
  ) {}

  publish(publication: Publication): Promise<void> {
    const { exchange, key, queue, mandatory } = publication.route;
    const route = exchange
      ? { exchange: this.#exchange(exchange), key, queue: queue && this.#queue(queue), mandatory }
      : { key: this.prefix + key, mandatory };
    return this.broker.publish({ ...publication, route });
  }

  consume(subscription: Subscription): Promise<Consumer> {
    return this.broker.consume({ ...subscription, queues: subscription.queues.map((queue) => this.#queue(queue)) });
  }

  /** Removes all that the case made, whatever is asked for. */
  async remove(): Promise<void> {
    if (this.#queues.size + this.#exchanges.size === 0) return;
    await this.broker.remove({ queues: [...this.#queues], exchanges: [...this.#exchanges] });
  }

  /** The connection is kept for the next case. */
  async close(): Promise<void> {}

  #exchange({ name, type }: Exchange): Exchange {
    this.#exchanges.add(this.prefix + name);
    return { name: this.prefix + name, type };
  }

  #queue({ name, transient, bindings }: Queue): Queue {
    this.#queues.add(this.prefix + name);
    const prefixed = bindings.map(({ exchange, key }) => ({ exchange: this.#exchange(exchange), key }));
    return { name: this.prefix + name, transient, bindings: prefixed };
  }
}
