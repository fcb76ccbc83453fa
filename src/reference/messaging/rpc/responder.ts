import { setTimeout as sleep } from "node:timers/promises";
import { toError } from "../../thrown.js";
import { MessageUndeliverable } from "../errors.js";
import { MAX_DELAY } from "../limits.js";
import { JSON_PROPERTIES, type Publication } from "../transport/driver.js";
import type { Transport } from "../transport/transport.js";
import { writeFailure } from "../wire/failure.js";
import { envelop, uniqueId } from "../wire/message.js";
import type { Caller } from "./request.js";

/** How long a reply is worth sending. */
const REPLY_LIFETIME = 60_000;
const MAX_HELD_REPLIES = 1000;
/** The caller's monitor has been running while the request was queued, so the first heartbeat comes early. */
const FIRST_HEARTBEAT = 50;
const MIN_HEARTBEAT_INTERVAL = 10;

/** Sends a server's replies and heartbeats. */
export class Responder {
  #held = 0;

  constructor(private readonly transport: Transport) {}

  /** Sends heartbeats, if the caller wants them, until the returned function is called. */
  keepAlive(caller: Caller): (() => void) | undefined {
    if (!caller.monitorTimeout) return undefined;
    const interval = Math.min(Math.max(caller.monitorTimeout / 2, MIN_HEARTBEAT_INTERVAL), MAX_DELAY);
    const beat = (): void => {
      // The next heartbeat makes up for one that is lost.
      this.transport.publish({ ...reply(caller, null, null, false), retries: 0 }).catch(() => {});
      timer = setTimeout(beat, interval).unref();
    };
    let timer = setTimeout(beat, Math.min(interval, FIRST_HEARTBEAT)).unref();
    return () => clearTimeout(timer);
  }

  /** Throws at once, having sent nothing, if the result is not JSON data. */
  succeed(caller: Caller, result: unknown): Promise<void> {
    return this.#send(reply(caller, result ?? null, null, true));
  }

  fail(caller: Caller, error: Error): Promise<void> {
    return this.#send(reply(caller, null, writeFailure(error), true));
  }

  async #send(publication: Publication): Promise<void> {
    const deadline = performance.now() + REPLY_LIFETIME;
    publication.wanted = () => performance.now() < deadline;
    try {
      await this.transport.publish(publication);
    } catch (error) {
      if (error instanceof MessageUndeliverable && this.#held < MAX_HELD_REPLIES) void this.#hold(publication, error);
      else if (!this.transport.closed) this.transport.report(toError(error));
    }
  }

  /** After a restart of the broker, a caller may be slower to bring back its queue than the server is to reply. */
  async #hold(publication: Publication, undeliverable: Error): Promise<void> {
    this.#held++;
    let sent = false;
    for (let pause = 25; !sent && !this.transport.closed; pause = Math.min(pause * 2, 2000)) {
      await sleep(pause, undefined, { ref: false });
      if (!publication.wanted?.()) {
        this.transport.report(undeliverable);
        break;
      }
      sent = await this.transport.publish(publication).then(
        () => true,
        () => false,
      );
    }
    this.#held--;
  }
}

function reply(caller: Caller, result: unknown, failure: string | null, ending: boolean): Publication {
  const body = envelop({ result, failure, ending, _msg_id: caller.id, _unique_id: uniqueId() });
  return { route: { key: caller.queue, mandatory: true }, body, properties: JSON_PROPERTIES };
}
