import {
  defineEndpoint,
  Notifier,
  RpcClient,
  startBatchListener,
  startListener,
  startRpcServer,
  Transport,
} from "../../../../src/reference/messaging/index.js";
import { ObjectRegistry, ObjectSerializer } from "../../../../src/reference/objects/index.js";

const volumes = defineEndpoint({
  version: "3.1",
  methods: {
    create: async (_context, { size }: { size: number; name?: string }) => ({ id: "v1", size }),
    list: (context, { limit = 10 }: { limit?: number }) => [context.user_id, limit],
    ping: () => "pong",
  },
});

const transport = new Transport();
const serializer = new ObjectSerializer(new ObjectRegistry());
await startRpcServer(transport, { topic: "volume", server: "a", endpoints: [volumes], serializer });
const client = new RpcClient<typeof volumes>(transport, { topic: "volume" }).prepare({ server: "a" });

(await client.call({}, "create", { size: 1 })).size satisfies number;
(await client.call({}, "ping")) satisfies string;
await client.call({}, "list");
await client.cast({}, "list", { limit: 1 });
await new RpcClient(transport, { topic: "untyped" }).call({}, "anything", { at: "all" });

// @ts-expect-error A misspelt method.
await client.call({}, "craete", { size: 1 });
// @ts-expect-error A misspelt method, in a cast.
await client.cast({}, "pnig");
// @ts-expect-error A misspelt argument.
await client.call({}, "create", { size: 1, nmae: "x" });
// @ts-expect-error An argument of the wrong type.
await client.call({}, "create", { size: "1" });
// @ts-expect-error No arguments, where one is required.
await client.call({}, "create");
// @ts-expect-error Arguments, where there are none.
await client.call({}, "ping", { size: 1 });
// @ts-expect-error The result is no string.
(await client.call({}, "create", { size: 1 })) satisfies string;

const targets = [{ topic: "notifications" }];
await startListener(transport, { targets, endpoints: [{ info: ({ eventType }) => eventType?.length }] });
await startBatchListener(transport, { targets, batchSize: 2, endpoints: [{ error: (batch) => batch.length }] });
// @ts-expect-error The priority is "warn".
await startListener(transport, { targets, endpoints: [{ warning() {} }] });
// @ts-expect-error The priority is "warn".
await new Notifier(transport).notify("warning", {}, "x", null);
