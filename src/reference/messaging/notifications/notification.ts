import { MalformedMessage } from "../errors.js";
import type { Context } from "../serializer.js";
import { optionalText, readMessage, unpackContext } from "../wire/message.js";

export const PRIORITIES = ["audit", "debug", "info", "warn", "error", "critical", "sample"] as const;
export type Priority = (typeof PRIORITIES)[number];

/** An event, as a listener gets it. */
export interface Notification {
  context: Context;
  publisherId: string | null;
  eventType: string | null;
  payload: unknown;
  /** `timestamp` is in UTC, as in `2026-12-21 10:26:06.734113`. */
  metadata: { messageId: string | null; timestamp: string | null };
}

export function readNotification(body: string): { priority: Priority; uniqueId?: string; notification: Notification } {
  const message = readMessage(body);
  const text = (key: string): string | null => optionalText(message, key) ?? null;
  const named = text("priority");
  const priority = PRIORITIES.find((known) => known === named?.toLowerCase());
  if (!priority) throw new MalformedMessage(`A notification has the unknown priority ${JSON.stringify(named)}.`);
  const notification = {
    context: unpackContext(message),
    publisherId: text("publisher_id"),
    eventType: text("event_type"),
    payload: message.payload ?? null,
    metadata: { messageId: text("message_id"), timestamp: text("timestamp") },
  };
  return { priority, uniqueId: optionalText(message, "_unique_id"), notification };
}
