import { toError } from "../../thrown.js";
import { RecentIds } from "../recent-ids.js";
import type { Serializer } from "../serializer.js";
import type { Delivery } from "../transport/driver.js";
import { compileFilter, type NotificationFilter } from "./filter.js";
import { type Notification, PRIORITIES, type Priority, readNotification } from "./notification.js";

/** Takes notifications of one priority. Anything but `"requeue"`, or a promise of it, means they are handled. */
type Handler<Input> = (input: Input) => unknown;

/** Has a method for each priority that it wants. */
export type NotificationEndpoint<Input = Notification> = { filter?: NotificationFilter } & {
  [P in Priority]?: Handler<Input>;
};

interface Received extends ReturnType<typeof readNotification> {
  delivery: Delivery;
}

interface InboxOptions<Input> {
  endpoints: readonly NotificationEndpoint<Input>[];
  serializer?: Serializer;
  allowRequeue?: boolean;
}

/** Takes deliveries to the endpoints that want them, and then acknowledges or requeues them. */
export class Inbox<Input> {
  readonly #handled = new RecentIds();
  readonly #endpoints;

  constructor(
    private readonly options: InboxOptions<Input>,
    /** What a handler is called with, once for each: the notifications one by one, or all together. */
    private readonly inputsOf: (notifications: Notification[]) => Input[],
    private readonly report: (problem: Error) => void,
  ) {
    this.#endpoints = options.endpoints.map((endpoint) => ({ endpoint, wants: compileFilter(endpoint.filter) }));
  }

  get priorities(): Priority[] {
    return PRIORITIES.filter((priority) => this.options.endpoints.some((endpoint) => endpoint[priority]));
  }

  async handle(deliveries: Delivery[]): Promise<void> {
    const byPriority = new Map<Priority, Received[]>();
    for (const delivery of deliveries) {
      const received = await this.#read(delivery);
      if (!received) continue;
      const group = byPriority.get(received.priority) ?? [];
      byPriority.set(received.priority, group);
      group.push(received);
    }
    for (const [priority, group] of byPriority) {
      // A copy that was sent again can fall in the batch of the first, and then shares its fate.
      const notifications = [...new Map(group.map((each) => [each.uniqueId ?? each, each.notification])).values()];
      const handled = await this.#succeeds(() => this.#dispatch(priority, notifications));
      for (const received of group) this.#settle(received, handled);
    }
  }

  async #read(delivery: Delivery): Promise<Received | undefined> {
    if (delivery.stale) return undefined;
    let received: Received;
    try {
      received = { ...readNotification(delivery.body), delivery };
    } catch (error) {
      delivery.reject();
      this.report(toError(error));
      return undefined;
    }
    const { notification, uniqueId } = received;
    const repeated = this.#handled.has(uniqueId);
    if (!repeated && (await this.#succeeds(() => this.#deserialize(notification)))) return received;
    this.#settle(received, repeated);
    return undefined;
  }

  async #deserialize(notification: Notification): Promise<boolean> {
    const { serializer } = this.options;
    if (serializer)
      notification.payload = await serializer.deserializeEntity(notification.context, notification.payload);
    return true;
  }

  async #dispatch(priority: Priority, notifications: Notification[]): Promise<boolean> {
    for (const { endpoint, wants } of this.#endpoints) {
      const wanted = notifications.filter(wants);
      if (wanted.length === 0) continue;
      for (const input of this.inputsOf(wanted)) if ((await endpoint[priority]?.(input)) === "requeue") return false;
    }
    return true;
  }

  async #succeeds(step: () => Promise<boolean>): Promise<boolean> {
    try {
      return await step();
    } catch (error) {
      this.report(toError(error));
      return false;
    }
  }

  #settle({ delivery, uniqueId }: Received, handled: boolean): void {
    if (!handled && this.options.allowRequeue) {
      delivery.requeue();
      return;
    }
    delivery.acknowledge();
    this.#handled.add(uniqueId);
  }
}
