import type { ConfirmChannel, Message } from "amqplib";
import { MessageUndeliverable } from "../../errors.js";
import type { Publication, Route } from "../driver.js";
import { declareExchange, declareQueue } from "./declare.js";
import type { Link } from "./link.js";

/** A channel for publishing, with what is known to be declared while it lasts. */
export class Outlet {
  readonly #declared = new Map<string, Promise<void>>();
  readonly #returned = new Set<string>();
  #failure?: Error;

  constructor(
    private readonly link: Link,
    private readonly channel: ConfirmChannel,
  ) {
    channel.on("error", (error: Error) => {
      this.#failure = error;
    });
    // A message that no queue took comes back just before its confirmation.
    channel.on("return", ({ content }: Message) => this.#returned.add(content.toString()));
  }

  /** Resolves, once the broker has confirmed the message, to the error of an undeliverable one. */
  async send({ route, body, properties, wanted }: Publication): Promise<MessageUndeliverable | undefined> {
    await this.#declare(route);
    if (wanted?.() === false) return undefined;
    const { exchange, key, mandatory } = route;
    const { contentType, contentEncoding, deliveryMode, expiration } = properties;
    const options = { contentType, contentEncoding, deliveryMode, expiration, mandatory };
    await new Promise<void>((resolve, reject) => {
      const confirm = (error: unknown): void => (error ? reject(this.#failure ?? error) : resolve());
      this.channel.publish(exchange?.name ?? "", key, Buffer.from(body), options, confirm);
    });
    if (this.#returned.size === 0 || !this.#returned.delete(body)) return undefined;
    const undeliverable = new MessageUndeliverable(`There is no queue "${key}".`);
    if (!route.queue) return undeliverable;
    // Someone has deleted the queue since it was declared. The next attempt declares it again.
    this.#declared.clear();
    throw undeliverable;
  }

  #declare({ exchange, queue }: Route): Promise<void> | undefined {
    if (!exchange) return undefined;
    const id = `${exchange.name}\n${queue?.name ?? ""}`;
    const known = this.#declared.get(id);
    if (known) return known;
    const { options } = this.link;
    const declaring = this.link.withChannel((channel) =>
      queue ? declareQueue(channel, queue, options) : declareExchange(channel, exchange, options),
    );
    const forget = (): void => void this.#declared.delete(id);
    // An exchange that deletes itself may be gone by the next message, which would cost all others this channel.
    declaring.then(exchange.type === "fanout" ? forget : undefined, forget);
    this.#declared.set(id, declaring);
    return declaring;
  }
}
