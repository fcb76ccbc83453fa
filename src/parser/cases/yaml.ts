import {
  CORE_SCHEMA,
  constructFromEvents,
  EVENT_ID,
  type Event,
  getScalarValue,
  intCoreTag,
  NOT_RESOLVED,
  parseEvents,
  YAMLException,
} from "js-yaml";
import { exactInteger, type Json } from "../json.js";
import type { DataPath } from "../schema-faults.js";

export interface YamlData {
  value: Json;
  /** The offset of the value or key at a path, or of as much of the path as there is. */
  offsetOf(path: DataPath, inKey?: boolean): number;
}

export class YamlError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** Where a value and its key are written, and where its parts are. */
interface Place {
  offset: number;
  keyOffset?: number;
  parts?: Map<string, Place>;
}

const MAX_DEPTH = 100;
/** Aliases can make a few lines stand for endless data. */
const MAX_ALIASED_VALUES = 100_000;

const SCHEMA = CORE_SCHEMA.withTags({
  ...intCoreTag,
  resolve: (source) => (intCoreTag.checkPattern(source) ? exactInteger(BigInt(source)) : NOT_RESOLVED),
});

/** Reads YAML 1.2 that stands for JSON data. Throws a YamlError for anything else. */
export function readYaml(text: string): YamlData {
  try {
    const events = parseEvents(text, { maxDepth: MAX_DEPTH });
    const [value = null, ...others] = constructFromEvents(events, { source: text, schema: SCHEMA });
    if (others.length > 0) throw new YamlError("it has more than one document", Math.max(0, text.indexOf("\n---") + 1));
    let top: Place | undefined;
    const offsetOf = (path: DataPath, inKey = false): number => {
      top ??= placesOf(events, text);
      let place = top;
      for (const part of path) {
        const inner = place.parts?.get(String(part));
        if (!inner) return place.offset;
        place = inner;
      }
      return (inKey ? place.keyOffset : undefined) ?? place.offset;
    };
    checkIsJson(value, text.length + MAX_ALIASED_VALUES, offsetOf);
    return { value, offsetOf };
  } catch (error) {
    throw error instanceof YAMLException ? new YamlError(error.reason, error.mark?.position ?? 0) : error;
  }
}

function checkIsJson(top: unknown, budget: number, offsetOf: YamlData["offsetOf"]): asserts top is Json {
  const path: string[] = [];
  let count = 0;
  const check = (value: unknown): void => {
    if (++count > budget || path.length > MAX_DEPTH) throw new YamlError("its aliases repeat too much", offsetOf(path));
    if (typeof value === "number" && !Number.isFinite(value)) {
      throw new YamlError(`JSON has no value like ${value}`, offsetOf(path));
    }
    if (typeof value !== "object" || value === null) return;
    for (const [key, item] of Object.entries(value)) {
      path.push(key);
      check(item);
      path.pop();
    }
  };
  check(top);
}

function placesOf(events: Event[], text: string): Place {
  // The first event opens the document.
  let at = 1;
  const next = (fallback: number): Place => {
    const event = events[at++];
    if (event?.type === EVENT_ID.SCALAR) return { offset: event.valueStart < 0 ? fallback : event.valueStart };
    if (event?.type !== EVENT_ID.SEQUENCE && event?.type !== EVENT_ID.MAPPING) return { offset: fallback };
    const parts = new Map<string, Place>();
    for (let key = events[at]; key && key.type !== EVENT_ID.POP; key = events[at]) {
      if (event.type === EVENT_ID.SEQUENCE) {
        parts.set(String(parts.size), next(event.start));
      } else {
        const keyOffset = next(event.start).offset;
        parts.set(key.type === EVENT_ID.SCALAR ? getScalarValue(text, key) : "", { ...next(keyOffset), keyOffset });
      }
    }
    at++;
    return { offset: event.start, parts };
  };
  return next(0);
}
