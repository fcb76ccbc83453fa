import { inspect } from "node:util";
import { DataError } from "./errors.js";

/** What a column of each type holds. A `string` has at most 255 characters. */
export interface ColumnValues {
  string: string;
  text: string;
  integer: number;
  float: number;
  boolean: boolean;
  datetime: Date;
}

export type ColumnType = keyof ColumnValues;
export type Scalar = ColumnValues[ColumnType];
export type Parameter = string | number | null;

interface Codec {
  wants: string;
  /** The form that all three drivers can bind, or undefined for a value of another type. */
  encode(value: unknown): Parameter | undefined;
  decode(stored: unknown): Scalar;
}

const MAX_STRING = 255;

const text: Codec = {
  wants: "well-formed text without NUL",
  encode: (value) => (typeof value === "string" && !/[\0\p{Surrogate}]/u.test(value) ? value : undefined),
  decode: String,
};

const codecs: Record<ColumnType, Codec> = {
  string: text,
  text,
  integer: {
    wants: "a safe integer",
    encode: (value) => (Number.isSafeInteger(value) ? Number(value) : undefined),
    decode: Number,
  },
  float: {
    wants: "a finite number",
    encode: (value) => (Number.isFinite(value) ? Number(value) : undefined),
    decode: Number,
  },
  boolean: {
    wants: "a boolean",
    encode: (value) => (typeof value === "boolean" ? Number(value) : undefined),
    decode: Boolean,
  },
  datetime: {
    wants: "a Date in the years 1 to 9999",
    encode: (value) =>
      value instanceof Date && value.getUTCFullYear() >= 1 && value.getUTCFullYear() <= 9999
        ? value.toISOString().replace("T", " ").replace("Z", "000")
        : undefined,
    decode: (stored) => new Date(`${String(stored).replace(" ", "T")}Z`),
  },
};

/** The parameter for a value that is compared with, or written to, the column called `place`. */
export function encode(type: ColumnType, value: unknown, place: string): Parameter {
  const encoded = value === null ? null : codecs[type].encode(value);
  if (encoded === undefined) throw new DataError(`${place} takes ${codecs[type].wants}${shown(type, value)}.`);
  return encoded;
}

/** Text that a text column refuses may be a password, and showing it would not show its fault. */
function shown(type: ColumnType, value: unknown): string {
  return codecs[type] === text && typeof value === "string" ? "" : `, not ${inspect(value)}`;
}

/** SQLite would store an overlong string that the servers refuse. */
export function checkLength(type: ColumnType, value: unknown, place: string): void {
  if (type === "string" && typeof value === "string" && [...value].length > MAX_STRING) {
    throw new DataError(`${place} takes at most ${MAX_STRING} characters. Make it a text column for more.`);
  }
}

/** Arithmetic, or another program, can store an integer that a number would round. */
export function decode(type: ColumnType, stored: unknown, place: string): Scalar | null {
  const value = stored === null ? null : codecs[type].decode(stored);
  if (type !== "integer" || value === null || Number.isSafeInteger(value)) return value;
  throw new DataError(`${place} holds an integer of more than 53 bits, which cannot be read exactly.`);
}

export function areComparable(a: ColumnType, b: ColumnType): boolean {
  return codecs[a] === codecs[b];
}
