import { InvalidTarget, RPCVersionCapError, type ServiceErrorClass } from "../errors.js";
import { checkDurations } from "../limits.js";
import { type Context, convertEach, type Serializer } from "../serializer.js";
import { isCompatible, parseVersion, type Target } from "../target.js";
import { JSON_PROPERTIES } from "../transport/driver.js";
import { requestRoute } from "../transport/topology.js";
import type { Transport } from "../transport/transport.js";
import { readFailure } from "../wire/failure.js";
import { envelop, type Message, packContext, uniqueId } from "../wire/message.js";
import type { Endpoint, Method } from "./endpoint.js";

const DEFAULT_TIMEOUT = 60_000;

export interface ClientOptions extends Target {
  /** The milliseconds for which a call waits. The default is the transport's. */
  timeout?: number;
  /** Asks the server for heartbeats, and fails a call after so many milliseconds without one. */
  monitorTimeout?: number;
  /** The newest version that may be sent, which keeps a new client from outrunning old servers. */
  versionCap?: string;
  /** The errors to rebuild from replies. Any other, Python's built-in ones aside, is a `RemoteError`. */
  allowedErrors?: readonly ServiceErrorClass[];
  serializer?: Serializer;
  /** How often to send again after losing the broker. The default is the transport's. */
  retries?: number;
}

type MethodName<E extends Endpoint> = keyof E["methods"] & string;

/** The arguments of a method, which can be left out if it requires none. */
type Arguments<M extends Method> =
  Parameters<M> extends [unknown?]
    ? []
    : [Parameters<M>[1]] extends [never]
      ? [args?: Record<string, unknown>]
      : Record<never, never> extends Parameters<M>[1]
        ? [args?: Parameters<M>[1]]
        : [args: Parameters<M>[1]];

/** Calls the methods of an endpoint. Give the endpoint's type, and a wrong name or argument fails to compile. */
export class RpcClient<E extends Endpoint = Endpoint> {
  constructor(
    private readonly transport: Transport,
    private readonly options: ClientOptions,
  ) {
    const { version, versionCap, timeout = transport.options.timeout, monitorTimeout } = options;
    if (version !== undefined) parseVersion(version);
    if (versionCap !== undefined) parseVersion(versionCap);
    checkDurations({ timeout, monitorTimeout });
  }

  /** A client like this one, with some options changed. */
  prepare(changes: ClientOptions): RpcClient<E> {
    return new RpcClient(this.transport, { ...this.options, ...changes });
  }

  /** Whether the version cap lets a version through. The default is the client's own version. */
  canSendVersion(version = this.options.version): boolean {
    const { versionCap } = this.options;
    if (version !== undefined) parseVersion(version);
    return versionCap === undefined || (version !== undefined && isCompatible(versionCap, version));
  }

  /** Runs a method on one server, and resolves to its result. */
  call<Name extends MethodName<E>>(
    context: Context,
    method: Name,
    ...args: Arguments<E["methods"][Name]>
  ): Promise<Awaited<ReturnType<E["methods"][Name]>>>;
  async call(context: Context, method: string, args: object = {}): Promise<unknown> {
    const { transport, options } = this;
    const { timeout = transport.options.timeout ?? DEFAULT_TIMEOUT, monitorTimeout, retries, serializer } = options;
    if (options.fanout) throw new InvalidTarget("A call has one reply, so it cannot use fanout. Use a cast.");
    const route = requestRoute(options, transport.exchange);
    const id = uniqueId();
    const request = await this.#request(context, method, args);
    request._msg_id = id;
    request._reply_q = transport.replies.name;
    request._timeout = monitorTimeout === undefined ? null : monitorTimeout / 1000;
    const body = envelop(request);
    const properties = { ...JSON_PROPERTIES, expiration: String(Math.ceil(timeout)) };
    const patience = { subject: `${method} on "${route.key}"`, timeout, monitorTimeout };
    const result = await this.#measure("call", method, async () => {
      const send = (wanted: () => boolean) => transport.publish({ route, body, properties, retries, wanted });
      const reply = await transport.replies.request(id, patience, send);
      if (reply.failure) throw readFailure(reply.failure, options.allowedErrors ?? []);
      return reply.result ?? null;
    });
    return serializer ? serializer.deserializeEntity(context, result) : result;
  }

  /** Sends a request that has no reply, and resolves once the broker has it. */
  cast<Name extends MethodName<E>>(
    context: Context,
    method: Name,
    ...args: Arguments<E["methods"][Name]>
  ): Promise<void>;
  async cast(context: Context, method: string, args: object = {}): Promise<void> {
    const route = requestRoute(this.options, this.transport.exchange);
    const body = envelop(await this.#request(context, method, args));
    const publication = { route, body, properties: JSON_PROPERTIES, retries: this.options.retries };
    await this.#measure("cast", method, () => this.transport.publish(publication));
  }

  async #request(context: Context, method: string, values: object): Promise<Message> {
    const { namespace, version, versionCap, serializer } = this.options;
    if (versionCap !== undefined && !this.canSendVersion()) {
      const what = version === undefined ? "with no version" : `at version ${version}`;
      throw new RPCVersionCapError(`Cannot send ${method} ${what}: the version cap is ${versionCap}.`);
    }
    const args = serializer ? await convertEach(values, (value) => serializer.serializeEntity(context, value)) : values;
    return packContext({ method, args, namespace, version, _unique_id: uniqueId() }, context);
  }

  #measure<T>(kind: "call" | "cast", method: string, work: () => Promise<T>): Promise<T> {
    const { metrics } = this.transport.options;
    if (!metrics) return work();
    const { exchange, topic, namespace, version, server, fanout, timeout: limit } = this.options;
    const timeout = kind === "call" && limit !== undefined ? limit / 1000 : undefined;
    const labels = { call_type: kind, exchange, topic, namespace, version, server, fanout, method, timeout };
    return metrics.measure("client", labels, work);
  }
}
