/** A topic exchange routes by key. A fanout exchange copies to all its queues, and goes with the last of them. */
export interface Exchange {
  name: string;
  type: "topic" | "fanout";
}

export interface Queue {
  name: string;
  /** Belongs to one consumer, and is deleted when that consumer closes. */
  transient?: boolean;
  bindings: { exchange: Exchange; key: string }[];
}

/** The AMQP properties of a message. */
export interface Properties {
  contentType?: string;
  contentEncoding?: string;
  deliveryMode?: number;
  /** The milliseconds for which a message may wait in a queue, in digits. */
  expiration?: string;
}

export interface Route {
  /** Without an exchange, the key is the name of a queue. */
  exchange?: Exchange;
  key: string;
  /** A queue to declare first, so that the message has somewhere to wait. */
  queue?: Queue;
  /** Fails with `MessageUndeliverable`, rather than dropping the message, if no queue takes it. */
  mandatory?: boolean;
}

export interface Publication {
  route: Route;
  body: string;
  properties: Properties;
  /** How often to try again after losing the broker. The default is the driver's. */
  retries?: number;
  /** Asked before each attempt. Once it is false the message is dropped, and publishing succeeds. */
  wanted?(): boolean;
}

/** A message that a consumer holds until it calls one of the three methods. */
export interface Delivery {
  body: string;
  properties: Properties;
  /** True once the broker has taken the message back, as it does when a connection is lost. */
  readonly stale: boolean;
  acknowledge(): void;
  requeue(): void;
  reject(): void;
}

export interface Subscription {
  queues: Queue[];
  /** How many messages the consumer may hold from each queue. */
  prefetch: number;
  /** Says that each message is acknowledged on arrival and harmless twice, so acknowledgements can go in bulk. */
  idempotent?: boolean;
  receive(delivery: Delivery): void;
}

export interface Consumer {
  /** Stops deliveries. Messages in hand can still be acknowledged. */
  cancel(): Promise<void>;
  /** Gives back the messages still in hand, and deletes the transient queues. */
  close(): Promise<void>;
}

/** What messaging needs of a broker. */
export interface Driver {
  /** Resolves once the broker has the message. */
  publish(publication: Publication): Promise<void>;
  /** Declares the queues, and resolves once the consumer is registered. */
  consume(subscription: Subscription): Promise<Consumer>;
  /** Deletes queues and exchanges by name, whether or not they exist. */
  remove(names: { queues: string[]; exchanges: string[] }): Promise<void>;
  close(): Promise<void>;
}

/** The properties with which every message is sent. */
export const JSON_PROPERTIES: Properties = {
  contentType: "application/json",
  contentEncoding: "utf-8",
  deliveryMode: 2,
};
