import { InvalidTarget } from "../errors.js";
import { checkCounts, checkDurations, MAX_PREFETCH } from "../limits.js";
import type { Serializer } from "../serializer.js";
import type { Target } from "../target.js";
import type { Delivery } from "../transport/driver.js";
import { listenerQueues } from "../transport/topology.js";
import type { Transport } from "../transport/transport.js";
import { type Service, startService, Workers } from "../workers.js";
import { Inbox, type NotificationEndpoint } from "./inbox.js";
import type { Notification } from "./notification.js";

export interface ListenerOptions<Input = Notification> {
  targets: readonly Pick<Target, "exchange" | "topic">[];
  /** Each, in order, gets the notifications that pass its filter. */
  endpoints: readonly NotificationEndpoint<Input>[];
  /** Each pool gets its own copy of a notification, and one of its members handles it. */
  pool?: string;
  /** Puts a notification back if a handler returns `"requeue"` or throws. Otherwise it is dropped. */
  allowRequeue?: boolean;
  serializer?: Serializer;
  /** How many notifications, or batches, are handled at once. The default is 1, which keeps their order. */
  workers?: number;
  /** How many notifications it holds from each queue. The default is the transport's, or else enough for the workers. */
  prefetch?: number;
}

export interface BatchListenerOptions extends ListenerOptions<Notification[]> {
  /** The size of a full batch. A lower `prefetch` lowers it, since the batch could never fill. */
  batchSize: number;
  /** The milliseconds after its first notification at which a batch goes as it is. The default is never. */
  batchTimeout?: number;
}

/** Starts a listener whose handlers take one notification, and resolves once it is listening. */
export function startListener(transport: Transport, options: ListenerOptions): Promise<Service> {
  return listen(transport, { ...options, batchSize: 1 }, (notifications) => notifications);
}

/** Starts a listener whose handlers take the notifications of a batch that have their priority. */
export function startBatchListener(transport: Transport, options: BatchListenerOptions): Promise<Service> {
  return listen(transport, options, (notifications) => [notifications]);
}

async function listen<Input>(
  transport: Transport,
  options: ListenerOptions<Input> & { batchSize: number; batchTimeout?: number },
  inputsOf: (notifications: Notification[]) => Input[],
): Promise<Service> {
  const { batchSize, batchTimeout, workers: count = 1 } = options;
  const prefetch = options.prefetch ?? transport.options.prefetch ?? Math.min(batchSize * count, MAX_PREFETCH);
  checkCounts({ batchSize, workers: count, prefetch });
  checkDurations({ batchTimeout });
  const inbox = new Inbox(options, inputsOf, transport.report);
  const queues = listenerQueues(options, inbox.priorities, transport.exchange);
  if (queues.length === 0) throw new InvalidTarget("A listener needs a target, and an endpoint with a priority.");

  const workers = new Workers(count, transport.report);
  let batch: Delivery[] = [];
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    const deliveries = batch;
    batch = [];
    clearTimeout(timer);
    if (deliveries.length > 0) workers.run(() => inbox.handle(deliveries));
  };
  const receive = (delivery: Delivery): void => {
    // What came over a connection since lost is on its way again, and must not count towards the batch.
    if (batch[0]?.stale) flush();
    batch.push(delivery);
    if (batch.length >= Math.min(batchSize, prefetch)) flush();
    else if (batch.length === 1 && batchTimeout) timer = setTimeout(flush, batchTimeout).unref();
  };
  return startService(await transport.consume({ queues, prefetch, receive }), workers, flush);
}
