import {
  type Context,
  type Notification,
  type NotificationEndpoint,
  type NotificationFilter,
  type Priority,
  startBatchListener,
  startListener,
} from "../../../../src/reference/messaging/index.js";
import { describe } from "./releases.js";
import { type ObjectParams, objectsOf } from "./rpc.js";
import { milliseconds, type Scene } from "./scene.js";

interface Event extends ObjectParams {
  event_type: string;
  priority?: Priority;
  payload?: unknown;
  context?: Context;
  publisher_id?: string;
  topics?: string[];
  format?: "messaging" | "messagingv2";
}

type Patterns = Record<string, string>;

interface EndpointParams {
  priorities?: Priority[];
  filter?: { publisher_id?: string; event_type?: string; context?: Patterns; metadata?: Patterns; payload?: Patterns };
  answers?: ("handled" | "requeue" | "raise")[];
  waits_for?: string;
}

interface ListenerParams extends ObjectParams, EndpointParams {
  name: string;
  topics?: string[];
  exchange?: string;
  endpoints?: EndpointParams[];
  pool?: string;
  allow_requeue?: boolean;
  prefetch?: number;
  batch_size?: number;
  batch_timeout?: number;
}

function notify(scene: Scene, event: Event): Promise<void> {
  const { priority = "info", context = {}, payload = {}, publisher_id: publisherId, topics, format } = event;
  const { serializer, build } = objectsOf(scene, event);
  const notifier = scene.messaging.notifier({ topics, formats: format && [format], serializer });
  return notifier.prepare({ publisherId }).notify(priority, context, event.event_type, build(payload));
}

function toFilter({ filter = {} }: EndpointParams): NotificationFilter {
  const { publisher_id: publisherId, event_type: eventType, context, payload, metadata } = filter;
  const { message_id: messageId, timestamp } = metadata ?? {};
  return { publisherId, eventType, context, payload, metadata: { messageId, timestamp } };
}

function fieldsOf(read: (field: (notification: Notification) => unknown) => unknown): Record<string, unknown> {
  return {
    publisher_id: read(({ publisherId }) => publisherId),
    event_type: read(({ eventType }) => eventType),
    payload: read(({ payload }) => describe(payload)),
    context: read(({ context }) => context),
    metadata: read(({ metadata }) => ({ message_id: metadata.messageId, timestamp: metadata.timestamp })),
  };
}

async function listen(scene: Scene, params: ListenerParams): Promise<void> {
  const { name, topics = ["notifications"], exchange, pool, prefetch, batch_size: batchSize } = params;
  let finished = 0;
  const endpoints = (params.endpoints ?? [params]).map((given, endpoint) => {
    const answers = [...(given.answers ?? [])];
    const methods: NotificationEndpoint<Notification | Notification[]> = { filter: toFilter(given) };
    for (const priority of given.priorities ?? ["info"]) {
      methods[priority] = async (input) => {
        const fields = fieldsOf((field) => (Array.isArray(input) ? input.map(field) : field(input)));
        scene.receipts.add({ by: name, fields: { listener: name, endpoint, priority, ...fields } });
        if (given.waits_for) await scene.gate(given.waits_for).opened;
        finished++;
        const answer = answers.shift();
        if (answer === "raise") throw new Error("The case asked for a failure.");
        return answer;
      };
    }
    return methods;
  });
  const targets = topics.map((topic) => ({ exchange, topic }));
  const { serializer } = objectsOf(scene, params);
  const options = { targets, endpoints, pool, prefetch, serializer, allowRequeue: params.allow_requeue };
  const transport = scene.messaging.notifications;
  const service = await (batchSize === undefined
    ? startListener(transport, options)
    : startBatchListener(transport, { ...options, batchSize, batchTimeout: milliseconds(params.batch_timeout) }));
  scene.services.set(name, { service, finished: () => finished });
}

export const notificationOperations = { "notifications.notify": notify, "notifications.listen": listen };
