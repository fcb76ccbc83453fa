import { defineError } from "../errors.js";
import type { Context } from "../serializer.js";
import { DEFAULT_VERSION, isCompatible, parseVersion } from "../target.js";

/** A method gets the request's context and its arguments, by name. It may return a promise. */
export type Method = (context: Context, args: never) => unknown;

/** One interface that a server offers. */
export interface Endpoint<Methods extends Record<string, Method> = Record<string, Method>> {
  /** Names the endpoint in metrics. */
  name?: string;
  namespace?: string;
  /** Further namespaces to answer while clients move to the new one. `null` is the lack of a namespace. */
  legacyNamespaces?: readonly (string | null)[];
  /** The newest version that the methods implement. The default is 1.0. */
  version?: string;
  /** Only the object's own keys can be called, never what it inherits. */
  methods: Methods;
  /** Errors that are a normal outcome: the caller gets them, and the server does not report them. */
  expectedErrors?: readonly (abstract new (
    ...args: never
  ) => Error)[];
}

/** Declares an endpoint, keeping the types of its methods for `RpcClient<typeof endpoint>`. */
export function defineEndpoint<Methods extends Record<string, Method>>(endpoint: Endpoint<Methods>): Endpoint<Methods> {
  parseVersion(endpoint.version ?? DEFAULT_VERSION);
  return endpoint;
}

const NoSuchMethod = defineError("oslo_messaging.rpc.dispatcher", "NoSuchMethod");
const UnsupportedVersion = defineError("oslo_messaging.rpc.dispatcher", "UnsupportedVersion");

/** The first endpoint that has the namespace, a compatible version and the method. */
export function findMethod(
  endpoints: readonly Endpoint[],
  { namespace, version, method }: { namespace?: string; version: string; method: string },
): { endpoint: Endpoint; run: Method } {
  let compatible = false;
  for (const endpoint of endpoints) {
    if (endpoint.namespace !== namespace && !endpoint.legacyNamespaces?.includes(namespace ?? null)) continue;
    if (!isCompatible(endpoint.version ?? DEFAULT_VERSION, version)) continue;
    const run = Object.hasOwn(endpoint.methods, method) ? endpoint.methods[method] : undefined;
    if (typeof run === "function") return { endpoint, run };
    compatible = true;
  }
  // The wording is oslo.messaging's, because operators search their logs for it.
  if (compatible) throw new NoSuchMethod(`Endpoint does not support RPC method ${method}`);
  throw new UnsupportedVersion(`Endpoint does not support RPC version ${version}. Attempted method: ${method}`);
}
