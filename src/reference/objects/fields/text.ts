import { ValueError } from "../errors.js";
import { defineField, type FieldOf, type FieldOptions, type FieldType, refuse } from "../field.js";
import { repr, str, tuple } from "../python-repr.js";

function toText(value: unknown, place: string): string {
  const converts = typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  return converts ? str(value) : refuse(value, place, "a string");
}

export const string = defineField({ name: "String", coerce: toText, column: "text" });

/** A string that `console.log` does not show. */
export const sensitiveString = defineField({
  name: "SensitiveString",
  coerce: toText,
  column: "text",
  sensitive: true,
});

/** Takes any string: services still send ids that are not UUIDs. */
export const uuid = defineField({ name: "UUID", coerce: toText, column: "string" });

interface EnumOptions<T, N extends boolean, R extends boolean> extends FieldOptions<T, N, R> {
  /** For the fingerprint, where Python has a class for the enumeration, with its values in a tuple. */
  name?: string;
}

function enumType<T extends string>(values: readonly T[], name: string | undefined): FieldType<T> {
  if (values.length === 0) throw new ValueError("An enumeration needs at least one value.");
  return {
    name: name ?? "Enum",
    coerce: (value, place) =>
      values.find((valid) => valid === value) ?? refuse(value, place, `one of ${values.join(", ")}`),
    validValues: name ? tuple(values.map(repr)) : repr(values),
    column: "string",
  };
}

export function enumeration<const T extends string, N extends boolean = false, R extends boolean = false>(
  values: readonly T[],
  options: EnumOptions<NoInfer<T>, N, R> = {},
): FieldOf<T, N, R> {
  return defineField(enumType(values, options.name))(options);
}

/** An enumeration whose first value is free, and each later one must be listed under the one before. */
export function stateMachine<T extends string, N extends boolean = false, R extends boolean = false>(
  transitions: Record<T, readonly NoInfer<T>[]>,
  options: EnumOptions<NoInfer<T>, N, R> = {},
): FieldOf<T, N, R> {
  return defineField<T>({
    ...enumType(Object.keys(transitions) as T[], options.name),
    checkTransition(from, to, place) {
      if (transitions[from].includes(to)) return;
      const allowed = transitions[from].join(" or ") || "no other state";
      throw new ValueError(`${place} cannot go from ${from} to ${to}. It leads to ${allowed}.`);
    },
  })(options);
}
