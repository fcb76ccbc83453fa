export {
  DriverLoadFailure,
  defineError,
  InvalidTarget,
  InvalidTransportURL,
  MalformedMessage,
  MessageDeliveryFailure,
  MessageUndeliverable,
  MessagingException,
  MessagingTimeout,
  RemoteError,
  RPCVersionCapError,
  ServiceError,
  type ServiceErrorClass,
} from "./errors.js";
export { type Messaging, messagingFromConfig } from "./from-config.js";
export type { NotificationFilter } from "./notifications/filter.js";
export type { NotificationEndpoint } from "./notifications/inbox.js";
export {
  type BatchListenerOptions,
  type ListenerOptions,
  startBatchListener,
  startListener,
} from "./notifications/listener.js";
export type { Notification, Priority } from "./notifications/notification.js";
export { Notifier, type NotifierOptions } from "./notifications/notifier.js";
export { messagingOptions } from "./options.js";
export { type ClientOptions, RpcClient } from "./rpc/client.js";
export { defineEndpoint, type Endpoint } from "./rpc/endpoint.js";
export { type ServerOptions, startRpcServer } from "./rpc/server.js";
export type { Context, Serializer } from "./serializer.js";
export type { Target } from "./target.js";
export type { Driver } from "./transport/driver.js";
export type { RabbitOptions } from "./transport/rabbit/options.js";
export { createDriver, Transport, type TransportOptions } from "./transport/transport.js";
export type { Service } from "./workers.js";
