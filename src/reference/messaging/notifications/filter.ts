import { isRecord } from "../wire/json.js";
import type { Notification } from "./notification.js";

/** A regular expression, which must match at the start of a string. */
type Pattern = string | RegExp;

/** Which notifications an endpoint wants. Every pattern given must match. */
export interface NotificationFilter {
  publisherId?: Pattern;
  eventType?: Pattern;
  context?: Record<string, Pattern>;
  metadata?: { messageId?: Pattern; timestamp?: Pattern };
  payload?: Record<string, Pattern>;
}

type Test = (value: unknown) => boolean;

function matching(pattern: Pattern): Test {
  const { source, flags } = new RegExp(pattern);
  const atStart = new RegExp(source, `${flags.replace(/[gy]/g, "")}y`);
  return (value) => typeof value === "string" && value.search(atStart) === 0;
}

interface Patterns {
  [key: string]: Pattern | Patterns | undefined;
}

function matchingKeys(patterns: Patterns): Test {
  const tests = Object.entries(patterns).flatMap(([key, pattern]): Test[] => {
    if (pattern === undefined) return [];
    const test = typeof pattern === "string" || pattern instanceof RegExp ? matching(pattern) : matchingKeys(pattern);
    return [(value) => isRecord(value) && test(value[key])];
  });
  return (value) => tests.every((test) => test(value));
}

export function compileFilter(filter: NotificationFilter = {}): (notification: Notification) => boolean {
  return matchingKeys({ ...filter });
}
