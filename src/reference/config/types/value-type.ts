import { ConfigError } from "../errors.js";

/** The values that are allowed, each alone or with its description. */
export type Choices<T> = readonly (T | readonly [value: T, description: string])[];

export interface Choice {
  value: string | number;
  description?: string;
}

/** How the text of an option becomes a value, and the reverse. */
export interface ValueType<T> {
  /** What sample files call it, such as `integer value`. */
  readonly name: string;
  readonly min?: number;
  readonly max?: number;
  readonly choices?: readonly Choice[];
  /** Whatever else tells this type from another of the same name. */
  readonly settings?: object;
  /** Takes text from the operator or a value from the program. Throws if it is not valid. */
  parse(value: unknown): T;
  /** Writes a value as a file would give it. */
  format(value: unknown): string;
  /** Writes a value in place of a `$name`, where that differs from `format`. */
  interpolate?(value: unknown): string;
}

/** A built-in type's refusal. It does not repeat the value, so it is safe to show for a secret. */
export class InvalidValue extends Error {}

export function listChoices(choices: Choices<string | number> | undefined): Choice[] | undefined {
  return choices?.map((choice) =>
    typeof choice === "object" ? { value: choice[0], description: choice[1] } : { value: choice },
  );
}

export function notAChoice(choices: readonly Choice[]): InvalidValue {
  return new InvalidValue(`it must be one of ${choices.map(({ value }) => JSON.stringify(value)).join(", ")}`);
}

export function checkLength(text: string, maxLength: number | undefined): void {
  if (maxLength && [...text].length > maxLength) throw new InvalidValue(`it is longer than ${maxLength} characters`);
}

export function badDeclaration(message: string): ConfigError {
  return new ConfigError("ValueError", message);
}

/** Parses one of several values, where a blank number cannot stand for "no value". */
export function parseItem<T>(type: ValueType<T>, value: unknown): NonNullable<T> {
  const item = type.parse(value);
  if (item === undefined || item === null) throw new InvalidValue("an item is blank");
  return item;
}
