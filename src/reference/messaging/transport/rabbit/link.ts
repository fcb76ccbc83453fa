import { setTimeout } from "node:timers/promises";
import type { Channel, ChannelModel } from "amqplib";
import { toError } from "../../../thrown.js";
import { MessageDeliveryFailure } from "../../errors.js";
import { waitAtMost } from "../../limits.js";
import type { TransportUrl } from "../url.js";
import { connect, isRefusal } from "./connect.js";
import type { RabbitOptions } from "./options.js";

const GOODBYE_TIMEOUT = 5000;

/** One connection to any host of a cluster, made when needed and made again when lost. */
export class Link {
  readonly #closing = new AbortController();
  #socket = new AbortController();
  #connection?: Promise<ChannelModel>;
  #open?: ChannelModel;
  #pause?: Promise<void>;
  #pauses = 0;
  #lastResumed = 0;
  #nextHost = 0;

  constructor(
    private readonly url: TransportUrl,
    readonly options: RabbitOptions,
    readonly report: (problem: Error) => void,
  ) {}

  get closed(): boolean {
    return this.#closing.signal.aborted;
  }

  get connected(): boolean {
    return this.#open !== undefined;
  }

  /** The connection, or one attempt at it, which all who ask share. */
  connection(): Promise<ChannelModel> {
    this.#connection ??= this.#connect().catch((error: unknown) => {
      this.#connection = undefined;
      throw error;
    });
    return this.#connection;
  }

  /** Uses a channel of its own, because the broker answers a mistake by closing the channel. */
  async withChannel(work: (channel: Channel) => Promise<void>): Promise<void> {
    const channel = await (await this.connection()).createChannel();
    channel.on("error", () => {});
    try {
      await work(channel);
    } finally {
      await channel.close().catch(() => {});
    }
  }

  /** Repeats an attempt, with pauses, until it succeeds, is refused, runs out of retries or the link closes. */
  async retrying<T>(doing: string, attempt: () => Promise<T>, retries = this.options.retries): Promise<T> {
    for (let failures = 0; ; failures++) {
      try {
        return await attempt();
      } catch (thrown) {
        const cause = toError(thrown);
        if (this.closed) throw new MessageDeliveryFailure(`Cannot ${doing}: the transport is closed.`);
        if (isRefusal(cause) || (retries !== undefined && failures >= retries)) {
          throw new MessageDeliveryFailure(`Cannot ${doing}. ${cause.message}`, { cause });
        }
        await this.pause(cause);
      }
    }
  }

  /** Backs off. All who wait share one pause and one report, so a backlog brings no storm of connections. */
  pause(cause: Error): Promise<void> {
    if (this.#pause) return this.#pause;
    const { retryDelay = 100, maxRetryDelay = 30_000 } = this.options;
    // Troubles that are far apart, on a connection that has lasted, are not one run of failures.
    if (this.connected && performance.now() - this.#lastResumed > maxRetryDelay) this.#pauses = 0;
    const longest = Math.min(maxRetryDelay, retryDelay * 2 ** Math.min(this.#pauses++, 30));
    const delay = Math.round(longest * (0.75 + Math.random() / 4));
    const resume = (): void => {
      this.#pause = undefined;
      this.#lastResumed = performance.now();
    };
    this.report(new MessageDeliveryFailure(`Trying RabbitMQ again in ${delay} ms. ${cause.message}`, { cause }));
    this.#pause = setTimeout(delay, undefined, { signal: this.#closing.signal }).then(resume, resume);
    return this.#pause;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await waitAtMost(GOODBYE_TIMEOUT, Promise.allSettled([this.#open?.close()]));
    this.#socket.abort();
  }

  /** Tries each host once, starting after the one used last. */
  async #connect(): Promise<ChannelModel> {
    const { hosts, virtualHost } = this.url;
    let failure: unknown = new MessageDeliveryFailure("The transport is closed.");
    for (let left = hosts.length || 1; left > 0 && !this.closed; left--) {
      const host = hosts[this.#nextHost++ % hosts.length] ?? { hostname: "" };
      const socket = new AbortController();
      this.#socket = socket;
      try {
        const model = await connect(host, virtualHost || "/", this.options, socket.signal);
        model.once("close", () => {
          this.#open = this.#connection = undefined;
          // After missed heartbeats the socket is only half closed.
          if (!this.closed) socket.abort();
        });
        this.#pauses = 0;
        this.#open = model;
        return model;
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  }
}
