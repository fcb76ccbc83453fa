/** An error that keeps its identity across RPC, where it is known by its module and its name. */
export class ServiceError extends Error {
  constructor(
    readonly module: string,
    name: string,
    message: string,
    readonly details: Record<string, unknown> = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = name;
  }
}

/** A class of errors that a client can rebuild from a reply. */
export interface ServiceErrorClass {
  readonly module: string;
  readonly type: string;
  new (message: string, details?: Record<string, unknown>): ServiceError;
}

/** Declares an error class under the module and name that it has on the wire, and in Python. */
export function defineError(module: string, type: string): ServiceErrorClass {
  return class extends ServiceError {
    static readonly module = module;
    static readonly type = type;
    constructor(message: string, details?: Record<string, unknown>) {
      super(module, type, message, details);
    }
  };
}

/** The base of the errors that messaging itself raises. */
export class MessagingException extends ServiceError {
  constructor(message: string, options?: ErrorOptions) {
    super("oslo_messaging.exceptions", "MessagingException", message, {}, options);
  }
}

/** A target lacks a part that the operation needs, or has one that it cannot use. */
export class InvalidTarget extends MessagingException {
  override name = "InvalidTarget";
}

/** A transport URL cannot be read. The message never quotes the URL, which may hold a password. */
export class InvalidTransportURL extends MessagingException {
  override name = "InvalidTransportURL";
}

/** A transport URL names a driver that does not exist. */
export class DriverLoadFailure extends MessagingException {
  override name = "DriverLoadFailure";
}

/** No reply came in time. The method may or may not have run. */
export class MessagingTimeout extends MessagingException {
  override name = "MessagingTimeout";
}

/** The broker could not be reached, or refused the operation. */
export class MessageDeliveryFailure extends MessagingException {
  override name = "MessageDeliveryFailure";
}

/** The broker had no queue for a message that needs one. */
export class MessageUndeliverable extends MessageDeliveryFailure {
  override name = "MessageUndeliverable";
}

/** A message does not follow the wire format. */
export class MalformedMessage extends MessagingException {
  override name = "MalformedMessage";
}

/** A client was asked to send a version that its cap rules out. */
export class RPCVersionCapError extends MessagingException {
  override name = "RPCVersionCapError";
}

/** The server raised an error that the client is not allowed, or not able, to rebuild. */
export class RemoteError extends MessagingException {
  override name = "RemoteError";
  override readonly module = "oslo_messaging.rpc.client";
  constructor(
    readonly remoteType: string,
    readonly remoteMessage: string,
    readonly traceback: readonly string[],
  ) {
    super(`Remote error: ${remoteType} ${remoteMessage}`);
  }
}
