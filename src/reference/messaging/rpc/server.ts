import { toError } from "../../thrown.js";
import { checkCounts } from "../limits.js";
import { RecentIds } from "../recent-ids.js";
import { convertEach, type Serializer } from "../serializer.js";
import type { Target } from "../target.js";
import type { Delivery } from "../transport/driver.js";
import { serverQueues } from "../transport/topology.js";
import type { Transport } from "../transport/transport.js";
import { type Service, startService, Workers } from "../workers.js";
import { defineEndpoint, type Endpoint, findMethod, type Method } from "./endpoint.js";
import { type Invocation, type Request, readRequest } from "./request.js";
import { Responder } from "./responder.js";

export interface ServerOptions extends Pick<Target, "exchange"> {
  topic: string;
  /** The name by which a client reaches this server and no other. */
  server: string;
  /** A request goes to the first that can take it. */
  endpoints: readonly Endpoint[];
  serializer?: Serializer;
  /** How many requests run at once. The default is 64. */
  workers?: number;
  /** How many more it holds from each of its three queues. The default is the transport's, or else `workers`. */
  prefetch?: number;
}

/** Starts a server, and resolves once it is listening. */
export async function startRpcServer(transport: Transport, options: ServerOptions): Promise<Service> {
  const { workers: size = 64, prefetch = transport.options.prefetch ?? size } = options;
  checkCounts({ workers: size, prefetch });
  options.endpoints.forEach(defineEndpoint);
  const queues = serverQueues(options, transport.exchange);
  const dispatcher = new Dispatcher(transport, options);
  const workers = new Workers(size, transport.report);
  const receive = (delivery: Delivery): void => workers.run(() => dispatcher.handle(delivery));
  return startService(await transport.consume({ queues, prefetch, receive }), workers);
}

class Dispatcher {
  readonly #seen = new RecentIds();
  readonly #responder: Responder;

  constructor(
    private readonly transport: Transport,
    private readonly options: ServerOptions,
  ) {
    this.#responder = new Responder(transport);
  }

  async handle(delivery: Delivery): Promise<void> {
    const request = this.#accept(delivery);
    if (!request) return;
    const { caller } = request;
    const stopHeartbeats = caller && this.#responder.keepAlive(caller);
    let expected: Endpoint["expectedErrors"];
    try {
      const invocation = request.open();
      const { endpoint, run } = findMethod(this.options.endpoints, invocation);
      expected = endpoint.expectedErrors;
      const result = await this.#measure(endpoint, invocation, () => this.#invoke(endpoint, run, invocation));
      stopHeartbeats?.();
      if (caller) await this.#responder.succeed(caller, result);
    } catch (thrown) {
      stopHeartbeats?.();
      const error = toError(thrown);
      if (!expected?.some((type) => error instanceof type)) this.transport.report(error);
      if (caller) await this.#responder.fail(caller, error);
    }
  }

  /** Acknowledges a request before it runs: a method that a crash cut short must not run again elsewhere. */
  #accept(delivery: Delivery): Request | undefined {
    if (delivery.stale) return undefined;
    let request: Request;
    try {
      request = readRequest(delivery.body);
    } catch (error) {
      delivery.reject();
      throw error;
    }
    delivery.acknowledge();
    if (this.#seen.has(request.uniqueId)) return undefined;
    this.#seen.add(request.uniqueId);
    return request;
  }

  async #invoke({ methods }: Endpoint, run: Method, { context, args }: Invocation): Promise<unknown> {
    const { serializer } = this.options;
    if (!serializer) return Reflect.apply(run, methods, [context, args]);
    const values = await convertEach(args, (value) => serializer.deserializeEntity(context, value));
    return serializer.serializeEntity(context, await Reflect.apply(run, methods, [context, values]));
  }

  #measure<T>({ name }: Endpoint, { namespace, version, method }: Invocation, work: () => Promise<T>): Promise<T> {
    const { metrics } = this.transport.options;
    if (!metrics) return work();
    const { exchange, topic, server } = this.options;
    return metrics.measure("server", { exchange, topic, server, endpoint: name, namespace, version, method }, work);
  }
}
