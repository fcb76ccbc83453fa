import { toError } from "../../thrown.js";
import { MessagingTimeout } from "../errors.js";
import type { Delivery } from "../transport/driver.js";
import { replyQueue } from "../transport/topology.js";
import type { Transport } from "../transport/transport.js";
import { type Message, readMessage } from "../wire/message.js";

const PREFETCH = 512;

export interface Patience {
  /** What is being called, for the message of a time-out. */
  subject: string;
  timeout: number;
  monitorTimeout?: number;
}

interface Waiter {
  resolve(reply: Message): void;
  reject(error: unknown): void;
  deadline: NodeJS.Timeout;
  monitor?: NodeJS.Timeout;
}

/** The one queue on which a transport gets replies, and the calls that wait for them. */
export class ReplyQueue {
  readonly #queue = replyQueue();
  readonly #waiters = new Map<unknown, Waiter>();
  #listening?: Promise<unknown>;

  constructor(private readonly transport: Transport) {}

  get name(): string {
    return this.#queue.name;
  }

  /** Sends a request once replies can arrive, and resolves to its last reply. The time-out covers all of that. */
  request(id: string, patience: Patience, send: (wanted: () => boolean) => Promise<void>): Promise<Message> {
    const { subject, timeout, monitorTimeout } = patience;
    const expire = (what: string, limit: number): void => {
      this.#take(id)?.reject(new MessagingTimeout(`No ${what} from ${subject} in ${limit} ms (message ${id}).`));
    };
    return new Promise((resolve, reject) => {
      const deadline = setTimeout(expire, timeout, "reply", timeout);
      const monitor = monitorTimeout ? setTimeout(expire, monitorTimeout, "heartbeat", monitorTimeout) : undefined;
      this.#waiters.set(id, { resolve, reject, deadline, monitor });
      this.#listen()
        .then(() => send(() => this.#waiters.has(id)))
        .catch((error: unknown) => this.#take(id)?.reject(error));
    });
  }

  failAll(error: Error): void {
    for (const id of this.#waiters.keys()) this.#take(id)?.reject(error);
  }

  #listen(): Promise<unknown> {
    const receive = (delivery: Delivery): void => this.#receive(delivery);
    this.#listening ??= this.transport
      .consume({ queues: [this.#queue], prefetch: PREFETCH, idempotent: true, receive })
      .catch((error: unknown) => {
        this.#listening = undefined;
        throw error;
      });
    return this.#listening;
  }

  /** A reply that nobody waits for is late, or a repeat, and is dropped. */
  #receive(delivery: Delivery): void {
    delivery.acknowledge();
    try {
      const reply = readMessage(delivery.body);
      if (reply.ending) this.#take(reply._msg_id)?.resolve(reply);
      else this.#waiters.get(reply._msg_id)?.monitor?.refresh();
    } catch (error) {
      this.transport.report(toError(error));
    }
  }

  #take(id: unknown): Waiter | undefined {
    const waiter = this.#waiters.get(id);
    this.#waiters.delete(id);
    clearTimeout(waiter?.deadline);
    clearTimeout(waiter?.monitor);
    return waiter;
  }
}
