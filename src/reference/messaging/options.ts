import { defineGroup, multiOption, option, types } from "../config/index.js";
import { rabbitGroup } from "./transport/rabbit/options.js";

const formerly = (name: string) => [{ group: "DEFAULT", name }];

/** Messaging's options, as `cinder.conf` names them. */
export const messagingOptions = {
  main: defineGroup("DEFAULT", {
    transportUrl: option(types.string(), {
      default: "rabbit://",
      secret: true,
      help: "The broker, as driver://user:password@host:port/virtual_host. Separate several hosts with commas.",
    }),
    controlExchange: option(types.string(), { default: "openstack", help: "The exchange of targets that name none." }),
    rpcResponseTimeout: option(types.integer({ min: 1 }), { default: 60, help: "The seconds for which a call waits." }),
  }),
  notifications: defineGroup("oslo_messaging_notifications", {
    driver: multiOption(types.string({ choices: ["messagingv2", "messaging", "noop"] }), {
      default: [],
      formerly: formerly("notification_driver"),
      help: "The formats in which notifications are sent. With none, or noop, they are not sent.",
    }),
    transportUrl: option(types.string(), {
      secret: true,
      formerly: formerly("notification_transport_url"),
      help: "The broker for notifications, if it is not the one for RPC.",
    }),
    topics: option(types.list(), {
      default: ["notifications"],
      formerly: formerly("notification_topics"),
      help: "The topics that each get a copy of every notification.",
    }),
    retry: option(types.integer({ min: -1 }), {
      default: -1,
      help: "How often to send a notification again after losing the broker. -1 is for ever.",
    }),
  }),
  rabbit: rabbitGroup,
  metrics: defineGroup("oslo_messaging_metrics", {
    metricsEnabled: option(types.boolean(), { default: false, help: "Whether RPC metrics are sent." }),
    metricsSocketFile: option(types.string(), {
      default: "/var/tmp/metrics_collector.sock",
      help: "The socket of the metrics collector.",
    }),
    metricsProcessName: option(types.string(), { default: "", help: "The label that tells this process from others." }),
    metricsBufferSize: option(types.integer({ min: 1 }), {
      default: 1000,
      help: "How many metrics wait for a collector that is away or behind.",
    }),
  }),
  /** The pin of one topic, which is an option of that name in `[upgrade_levels]`. */
  pin: (topic: string) =>
    defineGroup("upgrade_levels", {
      version: option(types.string({ pattern: /^(\d+\.\d+(\.\d+)?)?$/ }), {
        name: topic,
        help: `The newest RPC version that is sent to ${topic}. Set it while older services remain.`,
      }),
    }),
};
