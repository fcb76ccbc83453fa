import type { MetricsSender } from "../../metrics/sender.js";
import { DriverLoadFailure, MessageDeliveryFailure } from "../errors.js";
import { waitAtMost } from "../limits.js";
import { ReplyQueue } from "../rpc/reply-queue.js";
import type { Consumer, Driver, Publication, Subscription } from "./driver.js";
import { MemoryDriver } from "./memory.js";
import { RabbitDriver } from "./rabbit/driver.js";
import { type RabbitOptions, readQuery } from "./rabbit/options.js";
import { parseTransportUrl } from "./url.js";

export interface TransportOptions {
  /** The exchange of targets that name none. The default is `openstack`. */
  exchange?: string;
  /** The milliseconds for which a call waits, unless its client says otherwise. The default is a minute. */
  timeout?: number;
  /** How many messages a consumer holds from each queue, unless it says otherwise. */
  prefetch?: number;
  /** The query of the URL overrides these. */
  rabbit?: RabbitOptions;
  /** Where clients and servers send their metrics. */
  metrics?: MetricsSender;
  /** Hears of the faults that no caller does: lost connections, bad messages, unexpected errors of endpoints. */
  report?: (problem: Error) => void;
}

const warn = (problem: Error): void => process.emitWarning(problem);
const CLOSE_TIMEOUT = 5000;

/** The driver that a URL names: `rabbit://…`, or `memory://` (also spelt `fake://`). It connects when first used. */
export function createDriver(url: string, { rabbit, report = warn }: TransportOptions = {}): Driver {
  const parsed = parseTransportUrl(url);
  if (parsed.driver === "memory" || parsed.driver === "fake") return new MemoryDriver(parsed.virtualHost || "/");
  if (parsed.driver === "rabbit" || parsed.driver === "kombu") {
    return new RabbitDriver(parsed, { ...rabbit, ...readQuery(parsed.query, report) }, report);
  }
  throw new DriverLoadFailure(`There is no transport driver "${parsed.driver}". Use rabbit:// or memory://.`);
}

/** A broker, as the clients, servers, notifiers and listeners of one process share it. */
export class Transport {
  readonly exchange: string;
  readonly report: (problem: Error) => void;
  /** @internal */
  readonly replies = new ReplyQueue(this);
  readonly #driver: Driver;
  readonly #consumers = new Set<Consumer>();
  #closing?: Promise<void>;

  /** Takes a transport URL, or a driver of your own. */
  constructor(
    broker: string | Driver = "memory://",
    readonly options: TransportOptions = {},
  ) {
    this.exchange = options.exchange ?? "openstack";
    this.report = options.report ?? warn;
    this.#driver = typeof broker === "string" ? createDriver(broker, options) : broker;
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** @internal */
  publish(publication: Publication): Promise<void> {
    return this.closed ? Promise.reject(closedError()) : this.#driver.publish(publication);
  }

  /** @internal */
  async consume(subscription: Subscription): Promise<Consumer> {
    if (this.closed) throw closedError();
    const consumer = await this.#driver.consume(subscription);
    if (this.closed) {
      await consumer.close();
      throw closedError();
    }
    this.#consumers.add(consumer);
    return {
      cancel: () => consumer.cancel(),
      close: async () => void (this.#consumers.delete(consumer) && (await consumer.close())),
    };
  }

  /** Fails the calls in flight and disconnects. Stop servers and listeners first, to let them finish their work. */
  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    this.replies.failAll(closedError());
    const closing = [...this.#consumers].map((consumer) => consumer.close());
    this.#consumers.clear();
    // A broker that has gone silent answers no goodbye.
    await waitAtMost(CLOSE_TIMEOUT, Promise.allSettled(closing));
    await this.#driver.close();
  }
}

function closedError(): Error {
  return new MessageDeliveryFailure("The transport is closed.");
}
