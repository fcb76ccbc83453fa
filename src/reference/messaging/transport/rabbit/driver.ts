import type { Consumer, Driver, Publication, Subscription } from "../driver.js";
import type { TransportUrl } from "../url.js";
import { RabbitConsumer } from "./consumer.js";
import { Link } from "./link.js";
import type { RabbitOptions } from "./options.js";
import { Outlet } from "./outlet.js";

/** RabbitMQ, over one connection. A message that the broker has not confirmed is sent again on the next one. */
export class RabbitDriver implements Driver {
  readonly #link: Link;
  #outlet?: Promise<Outlet>;

  constructor(url: TransportUrl, options: RabbitOptions, report: (problem: Error) => void) {
    this.#link = new Link(url, options, report);
  }

  async publish(publication: Publication): Promise<void> {
    const { route, wanted, retries } = publication;
    const attempt = async () => (wanted?.() === false ? undefined : (await this.#openOutlet()).send(publication));
    const undeliverable = await this.#link.retrying(`send to "${route.key || route.exchange?.name}"`, attempt, retries);
    if (undeliverable) throw undeliverable;
  }

  consume(subscription: Subscription): Promise<Consumer> {
    return new RabbitConsumer(this.#link, subscription).start();
  }

  remove({ queues, exchanges }: { queues: string[]; exchanges: string[] }): Promise<void> {
    return this.#link.retrying("delete queues", () =>
      this.#link.withChannel(async (channel) => {
        for (const name of queues) await channel.deleteQueue(name);
        for (const name of exchanges) await channel.deleteExchange(name);
      }),
    );
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  #openOutlet(): Promise<Outlet> {
    if (this.#outlet) return this.#outlet;
    const forget = (): void => {
      if (this.#outlet === opening) this.#outlet = undefined;
    };
    const opening = this.#link.connection().then(async (connection) => {
      const channel = await connection.createConfirmChannel();
      return new Outlet(this.#link, channel.once("close", forget));
    });
    opening.catch(forget);
    this.#outlet = opening;
    return opening;
  }
}
