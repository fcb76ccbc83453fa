import { randomUUID } from "node:crypto";
import { MessagingException } from "../errors.js";
import type { Context, Serializer } from "../serializer.js";
import { JSON_PROPERTIES } from "../transport/driver.js";
import { notificationRoute } from "../transport/topology.js";
import type { Transport } from "../transport/transport.js";
import { writeJson } from "../wire/json.js";
import { envelop, packContext, uniqueId } from "../wire/message.js";
import { PRIORITIES, type Priority } from "./notification.js";

const WRITERS = { messagingv2: envelop, messaging: writeJson };

export interface NotifierOptions {
  /** Who is speaking, such as `volume.node-1`. */
  publisherId?: string;
  /** Each gets a copy. The default is `notifications`. */
  topics?: readonly string[];
  /** A copy goes out in each: `messagingv2` (the default) has the envelope, `messaging` has none. */
  formats?: readonly (keyof typeof WRITERS)[];
  serializer?: Serializer;
  /** How often to send again after losing the broker. The default is the transport's. */
  retries?: number;
}

/** Notifications leave the service, so only what says who acted goes with them, and never a token. */
const PUBLIC_CONTEXT = new Set([
  ...["user", "user_domain", "project", "project_domain", "domain"].flatMap((who) => [`${who}_id`, `${who}_name`]),
  ...["user_id", "user_domain_id", "user_domain_name", "roles"].map((key) => `service_${key}`),
  ...["id", "name", "domain_id", "domain_name"].map((key) => `service_project_${key}`),
  ...["user", "user_domain", "project_domain", "domain", "roles", "is_admin", "system_scope"],
  ...["request_id", "global_request_id"],
]);

/** Publishes events, for whoever listens now or later. */
export class Notifier {
  constructor(
    private readonly transport: Transport,
    private readonly options: NotifierOptions = {},
  ) {}

  /** A notifier like this one, with some options changed. */
  prepare(changes: NotifierOptions): Notifier {
    return new Notifier(this.transport, { ...this.options, ...changes });
  }

  /** Resolves once the broker has confirmed every copy. */
  async notify(priority: Priority, context: Context, eventType: string, payload: unknown): Promise<void> {
    if (!PRIORITIES.includes(priority)) {
      throw new MessagingException(`There is no priority "${priority}". Use one of ${PRIORITIES.join(", ")}.`);
    }
    const { publisherId = null, topics = ["notifications"], formats = ["messagingv2"], serializer } = this.options;
    const routes = topics.map((topic) => notificationRoute({ topic }, priority, this.transport.exchange));
    const event = {
      message_id: randomUUID(),
      publisher_id: publisherId,
      event_type: eventType,
      priority: priority.toUpperCase(),
      payload: (serializer ? await serializer.serializeEntity(context, payload) : payload) ?? null,
      timestamp: new Date().toISOString().replace("T", " ").replace("Z", "000"),
    };
    packContext(event, Object.fromEntries(Object.entries(context).filter(([key]) => PUBLIC_CONTEXT.has(key))));
    const copies = formats.flatMap((format) =>
      routes.map((route) => ({ route, body: WRITERS[format]({ ...event, _unique_id: uniqueId() }) })),
    );
    const { retries } = this.options;
    await Promise.all(copies.map((copy) => this.transport.publish({ ...copy, properties: JSON_PROPERTIES, retries })));
  }
}
