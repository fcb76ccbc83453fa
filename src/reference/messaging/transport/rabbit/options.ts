import { membersOf } from "../../../config/group.js";
import { defineGroup, option, types, type Values } from "../../../config/index.js";
import { toError } from "../../../thrown.js";
import { InvalidTransportURL } from "../../errors.js";

/** How to use RabbitMQ. Every service on an exchange must agree on `durable`, `quorum` and `autoDelete`. */
export interface RabbitOptions {
  /** Connects with TLS. The broker's certificate and name are always checked. */
  tls?: boolean;
  /** The authorities to trust in place of Node's, in PEM. */
  caFile?: string;
  /** A client certificate, in PEM. */
  certFile?: string;
  keyFile?: string;
  /** Shared queues, and their exchanges, survive a restart of the broker. */
  durable?: boolean;
  /** Shared queues are replicated quorum queues, which are always durable. */
  quorum?: boolean;
  /** How often a quorum queue redelivers a message before it drops it. The default is for ever. */
  deliveryLimit?: number;
  /** Shared queues, and their exchanges, go when their last consumer does. */
  autoDelete?: boolean;
  /** The milliseconds for which a reply or fanout queue outlasts a lost consumer. The default is 30 minutes. */
  transientQueueTtl?: number;
  /** AMQP's heartbeat time-out in milliseconds, or 0 for none. The default is a minute. */
  heartbeat?: number;
  /** The first pause before connecting again, in milliseconds, which then doubles. The default is 100. */
  retryDelay?: number;
  /** The longest pause, in milliseconds. The default is 30 seconds. */
  maxRetryDelay?: number;
  /** How often to try again when sending, or starting a consumer, cannot reach the broker. The default is for ever. */
  retries?: number;
}

const flag = (name: string, help: string) => option(types.boolean(), { name, help, sampleDefault: false });
const file = (name: string, help: string) => option(types.string(), { name, help });
const whole = (name: string, min: number, sampleDefault: number, help: string) =>
  option(types.integer({ min, max: 65_535 }), { name, help, sampleDefault });

/** The same options as a file or a URL's query gives them, with durations in seconds. */
export const rabbitGroup = defineGroup("oslo_messaging_rabbit", {
  tls: flag("ssl", "Whether to connect with TLS."),
  caFile: file("ssl_ca_file", "The certificate authorities to trust."),
  certFile: file("ssl_cert_file", "The client's certificate."),
  keyFile: file("ssl_key_file", "The key of the client's certificate."),
  durable: flag("amqp_durable_queues", "Whether shared queues survive a restart of the broker."),
  quorum: flag("rabbit_quorum_queue", "Whether shared queues are quorum queues, which are always durable."),
  deliveryLimit: whole("rabbit_quorum_delivery_limit", 0, 0, "How often a quorum queue redelivers. 0 is for ever."),
  autoDelete: flag("amqp_auto_delete", "Whether shared queues go when their last consumer does."),
  transientQueueTtl: option(types.integer({ min: 1 }), {
    name: "rabbit_transient_queues_ttl",
    sampleDefault: 1800,
    help: "The seconds for which an unused reply or fanout queue is kept.",
  }),
  heartbeat: whole("heartbeat_timeout_threshold", 0, 60, "The seconds between AMQP heartbeats. 0 turns them off."),
  retryDelay: option(types.float({ min: 0.001 }), {
    name: "rabbit_retry_interval",
    sampleDefault: 0.1,
    help: "The seconds before the first attempt to connect again.",
  }),
  maxRetryDelay: whole("rabbit_interval_max", 1, 30, "The most seconds between attempts to connect."),
  prefetch: whole("rabbit_qos_prefetch_count", 0, 0, "How many messages a consumer holds. 0 leaves it to the service."),
});

const DURATIONS = ["transientQueueTtl", "heartbeat", "retryDelay", "maxRetryDelay"];

/** Converts the values that are set. */
export function toRabbitOptions(values: Partial<Values<typeof rabbitGroup.options>>): RabbitOptions {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== "");
  return Object.fromEntries(given.map(([key, value]) => [key, DURATIONS.includes(key) ? Number(value) * 1000 : value]));
}

/** The options in a URL's query. One that has no effect there is reported, since oslo.messaging has many more. */
export function readQuery(query: Record<string, string>, report: (problem: Error) => void): RabbitOptions {
  const keys = Object.keys(rabbitGroup.options);
  const members = membersOf(rabbitGroup);
  const values = Object.entries(query).flatMap(([name, text]) => {
    const index = members.findIndex((member) => member.name === name);
    if (index < 0 || keys[index] === "prefetch") {
      report(new InvalidTransportURL(`The option "${name}" in the transport URL is ignored.`));
      return [];
    }
    try {
      return [[keys[index], members[index]?.type.parse(text)]];
    } catch (error) {
      throw new InvalidTransportURL(`The option "${name}" in the transport URL is wrong: ${toError(error).message}.`);
    }
  });
  return toRabbitOptions(Object.fromEntries(values));
}
