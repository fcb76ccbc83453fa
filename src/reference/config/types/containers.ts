import { string } from "./text.js";
import { InvalidValue, parseItem, type ValueType } from "./value-type.js";

interface ContainerSettings {
  /** The whole must stand in brackets: `[]` for a list and `{}` for a dictionary. */
  bounds?: boolean;
}

function inside(text: string, open: string, close: string): string {
  if (text.startsWith(open) && text.endsWith(close)) return text.slice(1, -1);
  throw new InvalidValue(`it must start with "${open}" and end with "${close}"`);
}

/** Splits at commas. A piece that is not valid alone may hold a comma, so it is tried again with the next. */
function readPieces<T>(text: string, read: (piece: string) => T): T[] {
  const items: T[] = [];
  let pending: { text: string; error: unknown } | undefined;
  for (const next of text === "" ? [] : text.split(",")) {
    const piece = pending ? `${pending.text},${next}` : next;
    try {
      items.push(read(piece));
      pending = undefined;
    } catch (error) {
      pending = { text: piece, error: pending?.error ?? error };
    }
  }
  if (pending) throw pending.error;
  return items;
}

/** An item that would be split or trimmed when read is quoted, if its type takes quotes off. */
function formatItem(type: ValueType<unknown>, item: unknown): string {
  const text = type.format(item);
  const takesQuotes = type.settings && "quotes" in type.settings && type.settings.quotes;
  return takesQuotes && /,|^\s|\s$|^$/.test(text) && !/^["']/.test(text) ? `"${text}"` : text;
}

/** Items with commas between them: strings, unless a type is given. */
export function list(): ValueType<readonly string[]>;
export function list<T>(items: ValueType<T>, settings?: ContainerSettings): ValueType<readonly NonNullable<T>[]>;
export function list(items: ValueType<unknown> = string(), { bounds }: ContainerSettings = {}): ValueType<unknown> {
  return {
    name: "list value",
    settings: { items, bounds },
    parse(value) {
      if (Array.isArray(value)) return value.map((item) => parseItem(items, item));
      const whole = String(value).trim();
      const text = whole.replace(/(?<!,),+$/, "");
      return readPieces(bounds ? inside(text, "[", "]") : text, (piece) => parseItem(items, piece.trim()));
    },
    format(value) {
      if (!Array.isArray(value)) return String(value);
      const text = value.map((item) => formatItem(items, item)).join(",");
      return bounds ? `[${text}]` : text;
    },
  };
}

type Dictionary<T> = Readonly<Record<string, NonNullable<T>>>;

/** `key:value` pairs with commas between them. The values are strings, unless a type is given. */
export function dict(): ValueType<Dictionary<string>>;
export function dict<T>(values: ValueType<T>, settings?: ContainerSettings): ValueType<Dictionary<T>>;
export function dict(values: ValueType<unknown> = string(), { bounds }: ContainerSettings = {}): ValueType<unknown> {
  function readPair(pair: string): [string, unknown] {
    const colon = pair.indexOf(":");
    if (colon < 0) throw new InvalidValue("it must be key:value pairs with commas between them");
    return [pair.slice(0, colon).trim(), parseItem(values, pair.slice(colon + 1).trim())];
  }
  return {
    name: "dict value",
    settings: { values, bounds },
    parse(value) {
      if (typeof value === "object" && value !== null) {
        return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, parseItem(values, item)]));
      }
      const text = String(value).trim();
      const pairs = readPieces(bounds ? inside(text, "{", "}") : text, readPair);
      const keys = new Set(pairs.map(([key]) => key));
      if (keys.has("")) throw new InvalidValue("a key is empty");
      if (keys.size < pairs.length) throw new InvalidValue("a key is given twice");
      return Object.fromEntries(pairs);
    },
    format(value) {
      if (typeof value !== "object" || value === null) return String(value);
      const pairs = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
      const text = pairs.map(([key, item]) => `${key}:${formatItem(values, item)}`).join(",");
      return bounds ? `{${text}}` : text;
    },
  };
}
