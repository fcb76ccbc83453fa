import type { DgramSocket } from "node-unix-socket";
import { type Datagram, LABELS, type LabelValue, MODULE, type Side } from "./catalogue.js";

export interface SenderOptions {
  /** The collector's socket. */
  socketPath: string;
  /** The label `process`, which tells apart the senders on one host. */
  process?: string;
  /** How many metrics wait for a collector that is away or behind. Further ones are dropped. The default is 1000. */
  bufferSize?: number;
}

type Labels<S extends Side> = { [Name in Exclude<(typeof LABELS)[S][number], "process">]?: LabelValue };

const FIRST_PAUSE = 1;
const LONGEST_PAUSE = 1000;
/** A collector reads no more of a datagram than this. */
const MAX_DATAGRAM = 65_535;

/** Sends metrics to a collector, off the path of the work that it measures: it never waits and never throws. */
export class MetricsSender {
  readonly #buffer: Buffer[] = [];
  #Socket?: typeof DgramSocket;
  #timer?: NodeJS.Timeout;
  #pause = FIRST_PAUSE;
  #dropped = 0;
  #closed = false;

  constructor(private readonly options: SenderOptions) {}

  /** How many metrics were lost for want of room. */
  get dropped(): number {
    return this.#dropped;
  }

  /** Counts the start, the end and any exception of some work, and times it. */
  async measure<S extends Side, T>(side: S, given: Labels<S>, work: () => Promise<T>): Promise<T> {
    const values: Record<string, LabelValue | undefined> = { ...given, process: this.options.process ?? "" };
    const labels = Object.fromEntries(LABELS[side].map((name) => [name, values[name] ?? null]));
    const start = performance.now();
    this.#add(`rpc_${side}_invocation_start_total`, labels);
    try {
      return await work();
    } catch (error) {
      this.#add(`rpc_${side}_exception_total`, { ...labels, exception: error instanceof Error ? error.name : "Error" });
      throw error;
    } finally {
      this.#add(`rpc_${side}_processing_seconds`, labels, (performance.now() - start) / 1000);
      this.#add(`rpc_${side}_invocation_end_total`, labels);
    }
  }

  /** Sends what the collector will take at once, and nothing after that. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#flush();
  }

  #add(name: string, labels: Datagram["labels"], value: number | null = null): void {
    if (this.#closed) return;
    if (this.#buffer.length >= (this.options.bufferSize ?? 1000)) {
      this.#dropped++;
      return;
    }
    const datagram: Datagram = {
      module: MODULE,
      name,
      action: { action: value === null ? "inc" : "observe", value },
      labels,
    };
    const bytes = Buffer.from(JSON.stringify(datagram));
    if (bytes.length > MAX_DATAGRAM) this.#dropped++;
    else this.#buffer.push(bytes);
    this.#timer ??= setTimeout(() => this.#flush(), FIRST_PAUSE);
  }

  async #flush(): Promise<void> {
    let sent = 0;
    try {
      this.#Socket ??= (await import("node-unix-socket")).DgramSocket;
      sent = this.#sendSome(new this.#Socket());
    } catch {
      // No socket is to be had just now, which is no worse than no collector.
    }
    this.#buffer.splice(0, sent);
    this.#pause = sent > 0 ? FIRST_PAUSE : Math.min(this.#pause * 2, LONGEST_PAUSE);
    this.#timer = undefined;
    if (this.#buffer.length === 0 || this.#closed) return;
    this.#timer = setTimeout(() => this.#flush(), this.#pause);
    // A collector that is away must not keep the process alive.
    if (sent === 0) this.#timer.unref();
  }

  /**
   * The socket lasts for one burst. Left open it would keep the process alive and, while the collector's queue is
   * full, spin on the datagram that does not fit. Its callback runs at once for each datagram that does.
   */
  #sendSome(socket: DgramSocket): number {
    let sent = 0;
    try {
      for (const [index, bytes] of this.#buffer.entries()) {
        socket.sendTo(bytes, 0, bytes.length, this.options.socketPath, (error) => {
          if (!error) sent++;
        });
        if (sent <= index) break;
      }
      return sent;
    } finally {
      socket.close();
    }
  }
}
