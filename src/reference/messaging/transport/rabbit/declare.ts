import type { Channel } from "amqplib";
import type { Exchange, Queue } from "../driver.js";
import type { RabbitOptions } from "./options.js";

// RabbitMQ refuses a declaration that differs from the first, so these flags are exactly oslo.messaging's.

function sharedFlags({ durable, quorum, autoDelete = false }: RabbitOptions) {
  return { durable: Boolean(durable || quorum), autoDelete };
}

export async function declareExchange(channel: Channel, { name, type }: Exchange, options: RabbitOptions) {
  const flags = type === "fanout" ? { durable: false, autoDelete: true } : sharedFlags(options);
  await channel.assertExchange(name, type, flags);
}

export async function declareQueue(channel: Channel, queue: Queue, options: RabbitOptions): Promise<void> {
  const { quorum, deliveryLimit, transientQueueTtl = 1_800_000 } = options;
  const replicated = quorum && {
    "x-queue-type": "quorum",
    ...(deliveryLimit && { "x-delivery-limit": deliveryLimit }),
  };
  const flags = queue.transient
    ? { durable: false, expires: transientQueueTtl }
    : { ...sharedFlags(options), arguments: { ...replicated } };
  await channel.assertQueue(queue.name, flags);
  for (const { exchange, key } of queue.bindings) {
    await declareExchange(channel, exchange, options);
    await channel.bindQueue(queue.name, exchange.name, key);
  }
}
