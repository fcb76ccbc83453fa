import type { Channel, ConsumeMessage } from "amqplib";
import { toError } from "../../../thrown.js";
import type { Consumer, Delivery, Properties, Subscription } from "../driver.js";
import { declareQueue } from "./declare.js";
import type { Link } from "./link.js";

const BULK_DELAY = 1000;

/** One channel's worth of consuming. Its deliveries go stale when it ends. */
interface Session {
  channel: Channel;
  tags: string[];
  ended: boolean;
  /** Only every so many messages are acknowledged at once, each with all before it. */
  stride: number;
  /** The latest message whose acknowledgement has been put off. */
  owed?: ConsumeMessage;
  timer?: NodeJS.Timeout;
}

function acknowledgeInBulk(session: Session, message: ConsumeMessage): void {
  const settle = (): void => {
    if (session.owed && !session.ended) session.channel.ack(session.owed, true);
    session.owed = undefined;
  };
  session.owed = message;
  if (message.fields.deliveryTag % session.stride === 0) settle();
  // RabbitMQ closes the channel of a consumer that holds a message for too long.
  session.timer ??= setTimeout(() => {
    session.timer = undefined;
    settle();
  }, BULK_DELAY).unref();
}

class RabbitDelivery implements Delivery {
  readonly body: string;
  readonly properties: Properties;

  constructor(
    private readonly session: Session,
    private readonly message: ConsumeMessage,
  ) {
    this.body = message.content.toString();
    this.properties = message.properties;
  }

  get stale(): boolean {
    return this.session.ended;
  }

  acknowledge(): void {
    if (this.stale) return;
    if (this.session.stride > 1) acknowledgeInBulk(this.session, this.message);
    else this.session.channel.ack(this.message);
  }

  requeue(): void {
    if (!this.stale) this.session.channel.reject(this.message, true);
  }

  reject(): void {
    if (!this.stale) this.session.channel.reject(this.message, false);
  }
}

/** Consumes from queues, and declares them and consumes again whenever its channel or a queue is lost. */
export class RabbitConsumer implements Consumer {
  #session?: Session;
  #cancelled = false;

  constructor(
    private readonly link: Link,
    private readonly subscription: Subscription,
  ) {}

  async start(): Promise<this> {
    const names = this.subscription.queues.map(({ name }) => `"${name}"`).join(", ");
    await this.link.retrying(`consume from ${names}`, () => this.#subscribe());
    return this;
  }

  async cancel(): Promise<void> {
    this.#cancelled = true;
    const session = this.#session;
    // If this fails the channel is gone, and the consumers with it.
    if (session) await Promise.allSettled(session.tags.splice(0).map(async (tag) => session.channel.cancel(tag)));
  }

  async close(): Promise<void> {
    this.#cancelled = true;
    if (this.#session) await end(this.#session);
    const transient = this.subscription.queues.filter((queue) => queue.transient);
    // Without a connection, they are left to expire.
    if (transient.length === 0 || !this.link.connected) return;
    await this.link
      .withChannel(async (channel) => {
        for (const { name } of transient) await channel.deleteQueue(name);
      })
      .catch(() => {});
  }

  async #subscribe(): Promise<void> {
    const { queues, prefetch, idempotent, receive } = this.subscription;
    const stride = idempotent ? Math.ceil(prefetch / 8) : 1;
    const channel = await (await this.link.connection()).createChannel();
    const session: Session = { channel, tags: [], ended: false, stride };
    let cause = new Error("The connection was lost.");
    channel.on("error", (error: Error) => {
      cause = error;
    });
    channel.once("close", () => {
      session.ended = true;
      if (this.#session === session) void this.#recover(cause);
    });
    const deliver = (message: ConsumeMessage | null): void => {
      if (message) {
        receive(new RabbitDelivery(session, message));
        return;
      }
      cause = new Error("The broker cancelled a consumer, as it does when its queue is deleted.");
      void end(session);
    };
    try {
      await channel.prefetch(prefetch);
      for (const queue of queues) await declareQueue(channel, queue, this.link.options);
      for (const { name } of queues) {
        if (!this.#cancelled) session.tags.push((await channel.consume(name, deliver)).consumerTag);
      }
      if (session.ended) throw cause;
    } catch (error) {
      await end(session);
      throw error;
    }
    this.#session = session;
    if (this.#cancelled) await this.close();
  }

  /** Never gives up, even when refused: a running service outwaits a broker that is being set up again. */
  async #recover(first: Error): Promise<void> {
    this.#session = undefined;
    const over = (): boolean => this.#cancelled || this.link.closed;
    for (let cause = first; !over() && !this.#session; ) {
      await this.link.pause(cause);
      try {
        if (!over()) await this.#subscribe();
      } catch (error) {
        cause = toError(error);
      }
    }
  }
}

async function end(session: Session): Promise<void> {
  if (session.ended) return;
  session.ended = true;
  await session.channel.close().catch(() => {});
}
