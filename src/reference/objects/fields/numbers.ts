import { defineField, refuse } from "../field.js";
import { isPlainObject } from "../primitive.js";
import { floatRepr, str } from "../python-repr.js";

const INTEGER = /^[+-]?\d+(_\d+)*$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function toNumber(value: unknown, syntax: RegExp): number {
  if (typeof value === "string") return syntax.test(value.trim()) ? Number(value.replaceAll("_", "")) : Number.NaN;
  return ["number", "boolean", "bigint"].includes(typeof value) ? Number(value) : Number.NaN;
}

// Adding zero turns -0, which JSON cannot carry, into 0.
function toInteger(value: unknown, place: string): number {
  const whole = Math.trunc(toNumber(value, INTEGER)) + 0;
  return Number.isSafeInteger(whole) ? whole : refuse(value, place, "an integer of at most 53 bits");
}

function toFloat(value: unknown, place: string): number {
  const number = toNumber(value, DECIMAL) + 0;
  return Number.isFinite(number) ? number : refuse(value, place, "a finite number");
}

function nonNegative(convert: typeof toFloat): typeof toFloat {
  return (value, place) => {
    const number = convert(value, place);
    return number >= 0 ? number : refuse(value, place, "a number that is not negative");
  };
}

export const integer = defineField({ name: "Integer", coerce: toInteger, column: "integer" });

export const nonNegativeInteger = defineField({
  name: "NonNegativeInteger",
  coerce: nonNegative(toInteger),
  column: "integer",
});

export const float = defineField({ name: "Float", coerce: toFloat, pythonText: floatRepr, column: "float" });

export const nonNegativeFloat = defineField({
  name: "NonNegativeFloat",
  coerce: nonNegative(toFloat),
  pythonText: floatRepr,
  column: "float",
});

/** False for zero and for what is empty, so the string "false" is true. */
export const boolean = defineField({
  name: "Boolean",
  coerce: (value) => (Array.isArray(value) || isPlainObject(value) ? Object.keys(value).length > 0 : Boolean(value)),
  column: "boolean",
});

/** True for 1, t, true, on, y and yes, in any case. */
export const flexibleBoolean = defineField({
  name: "FlexibleBoolean",
  coerce: (value) => /^(1|t|true|on|y|yes)$/i.test(str(value).trim()),
  column: "boolean",
});
