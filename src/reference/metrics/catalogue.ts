/** The one library whose metrics are known. */
export const MODULE = "oslo_messaging";

/** The labels of each side's metrics. The count of exceptions has `exception` too. */
export const LABELS = {
  client: [
    "call_type",
    "exchange",
    "topic",
    "namespace",
    "version",
    "server",
    "fanout",
    "method",
    "timeout",
    "process",
  ],
  server: ["exchange", "topic", "server", "endpoint", "namespace", "version", "method", "process"],
} as const;

export type Side = keyof typeof LABELS;
export type LabelValue = string | number | boolean | null;

/** What one datagram says. */
export interface Datagram {
  module: string;
  name: string;
  action: { action: "inc" | "observe"; value: number | null };
  labels: Record<string, LabelValue>;
}
