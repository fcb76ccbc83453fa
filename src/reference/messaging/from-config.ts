import type { Config } from "../config/index.js";
import { MetricsSender } from "../metrics/sender.js";
import { Notifier, type NotifierOptions } from "./notifications/notifier.js";
import { messagingOptions } from "./options.js";
import { type ClientOptions, RpcClient } from "./rpc/client.js";
import type { Endpoint } from "./rpc/endpoint.js";
import { toRabbitOptions } from "./transport/rabbit/options.js";
import { createDriver, Transport, type TransportOptions } from "./transport/transport.js";

/** A service's messaging, as its configuration describes it. */
export interface Messaging {
  rpc: Transport;
  /** Has a connection of its own, even to the same broker, so that a flood of events cannot hold up calls. */
  notifications: Transport;
  /** A client whose version cap is the pin of its topic, unless the options give one. */
  client<E extends Endpoint = Endpoint>(options: ClientOptions): RpcClient<E>;
  /** A notifier with the configured topics and formats, unless the options give others. */
  notifier(options?: NotifierOptions): Notifier;
  close(): Promise<void>;
}

interface Hooks {
  report?: TransportOptions["report"];
  /** Makes the driver for each of the two URLs. */
  createDriver?: typeof createDriver;
}

/** Sets messaging up from a `cinder.conf`. Nothing connects until it is used. */
export function messagingFromConfig(
  config: Config,
  { report, createDriver: open = createDriver }: Hooks = {},
): Messaging {
  const main = config.get(messagingOptions.main);
  const { driver, topics, retry = -1, transportUrl } = config.get(messagingOptions.notifications);
  const rabbit = config.get(messagingOptions.rabbit);
  const options: TransportOptions = {
    exchange: main.controlExchange,
    timeout: main.rpcResponseTimeout && main.rpcResponseTimeout * 1000,
    prefetch: rabbit.prefetch || undefined,
    rabbit: toRabbitOptions(rabbit),
    metrics: senderFrom(config),
    report,
  };
  const rpc = new Transport(open(main.transportUrl, options), options);
  const notifications = new Transport(open(transportUrl || main.transportUrl, options), options);
  const formats = driver.filter((name) => name !== "noop");
  const pinOf = (topic?: string) => (topic && config.get(messagingOptions.pin(topic)).version) || undefined;
  return {
    rpc,
    notifications,
    client: (given) => new RpcClient(rpc, { ...given, versionCap: given.versionCap ?? pinOf(given.topic) }),
    notifier: (given = {}) =>
      new Notifier(notifications, {
        ...given,
        topics: given.topics ?? topics,
        formats: given.formats ?? formats,
        retries: given.retries ?? (retry < 0 ? undefined : retry),
      }),
    async close() {
      await Promise.all([rpc.close(), notifications.close()]);
      await options.metrics?.close();
    },
  };
}

function senderFrom(config: Config): MetricsSender | undefined {
  const values = config.get(messagingOptions.metrics);
  if (!values.metricsEnabled) return undefined;
  const { metricsSocketFile: socketPath, metricsProcessName: process, metricsBufferSize: bufferSize } = values;
  return new MetricsSender({ socketPath, process, bufferSize });
}
