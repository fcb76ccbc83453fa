import {
  type Context,
  defineError,
  type Endpoint,
  RemoteError,
  type RpcClient,
  ServiceError,
  type ServiceErrorClass,
  startRpcServer,
} from "../../../../src/reference/messaging/index.js";
import { OperationError } from "../../../adapter.js";
import { type ClassDescription, describe, Release } from "./releases.js";
import { lookUp, milliseconds, type Scene } from "./scene.js";

export interface ObjectParams {
  release?: string;
  pin?: string;
}

interface Request extends ObjectParams {
  exchange?: string | null;
  topic?: string | null;
  server?: string | null;
  namespace?: string | null;
  version?: string | null;
  version_cap?: string | null;
  fanout?: boolean;
  method: string;
  args?: Record<string, unknown>;
  context?: Context;
  timeout?: number;
  monitor_timeout?: number;
  allowed_modules?: string[];
  background?: string;
}

interface Behaviour {
  exposed?: boolean;
  waits_for?: string;
  casts?: Request;
  calls?: Request;
  raises?: { module?: string; type: string; message: string; details?: Record<string, unknown>; expected?: boolean };
  echoes?: string;
  returns?: unknown;
}

interface EndpointParams {
  name?: string;
  namespace?: string | null;
  legacy_namespaces?: (string | null)[];
  version?: string | null;
  methods: Record<string, Behaviour>;
}

interface ServerParams extends ObjectParams, Partial<EndpointParams> {
  exchange?: string;
  topic: string;
  server: string;
  endpoints?: EndpointParams[];
  workers?: number;
  prefetch?: number;
}

/** The serialiser that the parameters ask for, and the way to make objects for it. */
export function objectsOf(scene: Scene, { release, pin }: ObjectParams) {
  const own = release === undefined ? undefined : lookUp(scene.releases, release);
  const serializer = own?.serializer(pin ? lookUp(scene.releases, pin) : undefined);
  return { serializer, build: (value: unknown): unknown => (own ? own.build(value) : value) };
}

function clientFor(scene: Scene, request: Omit<Request, "method">): RpcClient {
  const client = scene.messaging.client({
    topic: request.topic ?? undefined,
    versionCap: request.version_cap ?? undefined,
    allowedErrors: [...scene.errors.values()].filter(({ module }) => request.allowed_modules?.includes(module)),
    serializer: objectsOf(scene, request).serializer,
  });
  return client.prepare({
    exchange: request.exchange ?? undefined,
    server: request.server ?? undefined,
    namespace: request.namespace ?? undefined,
    version: request.version ?? undefined,
    fanout: request.fanout,
    timeout: milliseconds(request.timeout),
    monitorTimeout: milliseconds(request.monitor_timeout),
  });
}

async function send(scene: Scene, kind: "call" | "cast", request: Request): Promise<unknown> {
  const { context = {}, method, args = {} } = request;
  const { build } = objectsOf(scene, request);
  const values = Object.fromEntries(Object.entries(args).map(([name, value]) => [name, build(value)]));
  const client = clientFor(scene, request);
  return kind === "call" ? client.call(context, method, values) : client.cast(context, method, values);
}

function withData(error: unknown): never {
  if (error instanceof RemoteError) {
    const data = { remote_type: error.remoteType, remote_message: error.remoteMessage };
    throw new OperationError(error.name, error.message, data);
  }
  const detailed = error instanceof ServiceError && Object.keys(error.details).length > 0;
  throw detailed ? new OperationError(error.name, error.message, { details: error.details }) : error;
}

function errorClass(scene: Scene, { module = "builtins", type }: { module?: string; type: string }): ServiceErrorClass {
  const name = `${module}.${type}`;
  if (!scene.errors.has(name)) scene.errors.set(name, defineError(module, type));
  return lookUp(scene.errors, name);
}

async function serve(scene: Scene, params: ServerParams): Promise<void> {
  const { exchange, topic, server, workers = 1, prefetch, methods = {} } = params;
  const { serializer, build } = objectsOf(scene, params);
  let finished = 0;

  const act = async (does: Behaviour, args: Record<string, unknown>, fields: Record<string, unknown>) => {
    scene.receipts.add({ by: server, fields });
    if (does.waits_for) await scene.gate(does.waits_for).opened;
    if (does.casts) await send(scene, "cast", does.casts);
    finished++;
    if (does.raises) throw new (errorClass(scene, does.raises))(does.raises.message, does.raises.details);
    if (does.calls) return send(scene, "call", does.calls);
    if (does.echoes) return args[does.echoes];
    return "returns" in does ? build(does.returns) : fields;
  };

  const endpoints = (params.endpoints ?? [{ ...params, methods }]).map((given, endpoint): Endpoint => {
    // What is not exposed is there all the same, as a base class's methods would be.
    const inherited: Endpoint["methods"] = {};
    const exposed: Endpoint["methods"] = Object.create(inherited);
    const expectedErrors: ServiceErrorClass[] = [];
    for (const [method, does] of Object.entries(given.methods)) {
      const raised = does.raises && errorClass(scene, does.raises);
      if (raised && does.raises?.expected) expectedErrors.push(raised);
      (does.exposed === false ? inherited : exposed)[method] = (context, args: Record<string, unknown>) =>
        act(does, args, { server, endpoint, method, args: describe(args), context });
    }
    const { name = "Endpoint", namespace, version, legacy_namespaces: legacyNamespaces } = given;
    const identity = { name, namespace: namespace ?? undefined, version: version ?? undefined, legacyNamespaces };
    return { ...identity, methods: exposed, expectedErrors };
  });
  const options = { exchange, topic, server, endpoints, serializer, workers, prefetch };
  scene.services.set(server, { service: await startRpcServer(scene.messaging.rpc, options), finished: () => finished });
}

export const rpcOperations = {
  "rpc.serve": serve,
  "rpc.call": (scene: Scene, request: Request) =>
    scene.run(request.background, send(scene, "call", request).then(describe, withData)),
  "rpc.cast": (scene: Scene, request: Request) => send(scene, "cast", request),
  "rpc.can_send": (scene: Scene, { version, ...request }: Omit<Request, "method">) =>
    clientFor(scene, request).canSendVersion(version ?? undefined),
  "rpc.reported": (scene: Scene) => scene.reported.map(({ name }) => name),
  "rpc.define_release": (scene: Scene, params: { name: string; classes: Record<string, ClassDescription> }) =>
    void scene.releases.set(params.name, new Release(params.classes)),
};
