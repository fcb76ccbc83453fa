import { InvalidTarget } from "../errors.js";
import type { Target } from "../target.js";
import { uniqueId } from "../wire/message.js";
import type { Exchange, Queue, Route } from "./driver.js";

const MAX_NAME_BYTES = 255;

function checked(name: string): string {
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES) return name;
  throw new InvalidTarget(`The name "${name.slice(0, 40)}…" is longer than the ${MAX_NAME_BYTES} bytes AMQP allows.`);
}

function topicOf({ topic }: Target): string {
  if (!topic) throw new InvalidTarget("The target has no topic.");
  return topic;
}

function topicExchange(target: Target, fallback: string): Exchange {
  return { name: checked(target.exchange || fallback), type: "topic" };
}

function fanoutExchange(topic: string): Exchange {
  return { name: checked(`${topic}_fanout`), type: "fanout" };
}

function boundByName(exchange: Exchange, key: string): Queue {
  return { name: checked(key), bindings: [{ exchange, key }] };
}

export function requestRoute(target: Target, defaultExchange: string): Route {
  const topic = topicOf(target);
  if (target.fanout) return { exchange: fanoutExchange(topic), key: "" };
  const key = checked(target.server ? `${topic}.${target.server}` : topic);
  return { exchange: topicExchange(target, defaultExchange), key };
}

/** The queues of a server: its topic's, its name's, and one of its own for fanout. */
export function serverQueues(target: Target, defaultExchange: string): Queue[] {
  const topic = topicOf(target);
  if (!target.server) throw new InvalidTarget(`A server on the topic "${topic}" needs a server name in its target.`);
  const exchange = topicExchange(target, defaultExchange);
  const bindings = [{ exchange: fanoutExchange(topic), key: topic }];
  return [
    boundByName(exchange, topic),
    boundByName(exchange, `${topic}.${target.server}`),
    { name: checked(`${topic}_fanout_${uniqueId()}`), transient: true, bindings },
  ];
}

export function replyQueue(): Queue {
  return { name: `reply_${uniqueId()}`, transient: true, bindings: [] };
}

export function notificationRoute(target: Target, priority: string, defaultExchange: string): Route {
  const exchange = topicExchange(target, defaultExchange);
  const key = `${topicOf(target)}.${priority}`;
  return { exchange, key, queue: boundByName(exchange, key), mandatory: true };
}

/** The queues of a listener: one for each topic and priority, or the one queue of its pool. */
export function listenerQueues(
  { targets, pool }: { targets: readonly Target[]; pool?: string },
  priorities: readonly string[],
  defaultExchange: string,
): Queue[] {
  const queues = new Map<string, Queue>();
  for (const target of targets) {
    for (const priority of priorities) {
      const key = checked(`${topicOf(target)}.${priority}`);
      const name = checked(pool || key);
      const bindings = [
        ...(queues.get(name)?.bindings ?? []),
        { exchange: topicExchange(target, defaultExchange), key },
      ];
      queues.set(name, { name, bindings });
    }
  }
  return [...queues.values()];
}
