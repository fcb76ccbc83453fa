import type * as Prometheus from "prom-client";
import { LABELS, MODULE } from "./catalogue.js";

const BUCKETS = [0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10, 25, 50, 75, 100];
const COUNTED = { invocation_start: "begun", invocation_end: "ended", exception: "that raised an exception" };

interface Metric {
  action: "inc" | "observe";
  labelNames: readonly string[];
  record(labels: Record<string, string>, value: number): void;
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

/** As Python prints them, so that one dashboard serves both collectors. */
function labelText(name: string, value: unknown): string {
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new Error(`its label "${name}" is missing, or is not a plain value`);
}

/** The sums of all the metrics received. */
export class Ledger {
  readonly registry: Prometheus.Registry;
  readonly #metrics = new Map<unknown, Metric>();
  readonly #series = new Set<string>();

  constructor(
    { Registry, Counter, Histogram }: typeof Prometheus,
    private readonly maxSeries: number,
  ) {
    this.registry = new Registry();
    for (const [side, common] of Object.entries(LABELS)) {
      const declare = (name: string, help: string, labelNames: readonly string[]) => {
        return { name: `${MODULE}_${name}`, help, labelNames, registers: [this.registry] };
      };
      for (const [event, meaning] of Object.entries(COUNTED)) {
        const name = `rpc_${side}_${event}_total`;
        const labelNames = event === "exception" ? [...common, "exception"] : common;
        const counter = new Counter(declare(name, `RPC requests ${meaning} on the ${side}.`, labelNames));
        this.#metrics.set(name, { action: "inc", labelNames, record: (labels, by) => counter.inc(labels, by) });
      }
      const name = `rpc_${side}_processing_seconds`;
      const times = new Histogram({
        ...declare(name, `Time of RPC requests on the ${side}.`, common),
        buckets: BUCKETS,
      });
      const record: Metric["record"] = (labels, seconds) => times.observe(labels, seconds);
      this.#metrics.set(name, { action: "observe", labelNames: common, record });
    }
  }

  /** Adds one datagram, or throws the reason why not, having changed nothing. */
  add(text: string): void {
    const datagram = fieldsOf(JSON.parse(text));
    const metric = datagram.module === MODULE ? this.#metrics.get(datagram.name) : undefined;
    if (!metric) throw new Error("its module or name is unknown");

    const { action, value } = fieldsOf(datagram.action);
    if (action !== metric.action) throw new Error(`${datagram.name} takes the action "${metric.action}"`);
    const amount = value === null && action === "inc" ? 1 : value;
    if (typeof amount !== "number" || !Number.isFinite(amount) || amount < 0) {
      throw new Error("its value is not a number from 0 up");
    }

    const given = fieldsOf(datagram.labels);
    const labels = Object.fromEntries(metric.labelNames.map((name) => [name, labelText(name, given[name])]));
    if (Object.keys(given).length > metric.labelNames.length) throw new Error("it has an unknown label");

    const series = JSON.stringify([datagram.name, ...Object.values(labels)]);
    if (!this.#series.has(series) && this.#series.size >= this.maxSeries) {
      throw new Error(`the collector holds ${this.maxSeries} series already`);
    }
    this.#series.add(series);
    metric.record(labels, amount);
  }
}
