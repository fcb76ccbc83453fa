import { badDeclaration, type Choices, InvalidValue, listChoices, notAChoice, type ValueType } from "./value-type.js";

interface Bounds {
  min?: number;
  max?: number;
}

interface IntegerSettings extends Bounds {
  choices?: Choices<number>;
}

/** A blank number has no value, whatever its default. An option that is `required` refuses a blank. */
type NumberType = ValueType<number | undefined>;

const DIGITS = String.raw`\d+(?:_\d+)*`;
const INTEGER = new RegExp(`^[+-]?${DIGITS}$`);
const FLOAT = new RegExp(String.raw`^[+-]?(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?$`, "i");

function readInteger(text: string): number {
  if (!INTEGER.test(text)) throw new InvalidValue("it must be a whole number");
  const number = Number(text.replaceAll("_", ""));
  if (!Number.isSafeInteger(number)) throw new InvalidValue("it is too large to hold exactly");
  return number === 0 ? 0 : number;
}

function readFloat(text: string): number {
  if (FLOAT.test(text)) return Number(text.replaceAll("_", ""));
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  throw new InvalidValue("it must be a number");
}

function numberType(name: string, read: (text: string) => number, settings: IntegerSettings): NumberType {
  const { min, max } = settings;
  const choices = listChoices(settings.choices);
  const tooSmall = (number: number): boolean => min !== undefined && !(number >= min);
  const tooLarge = (number: number): boolean => max !== undefined && !(number <= max);
  if (max !== undefined && tooSmall(max)) throw badDeclaration(`The maximum ${max} is below the minimum ${min}.`);
  const stray = choices?.map(({ value }) => Number(value)).find((choice) => tooSmall(choice) || tooLarge(choice));
  if (stray !== undefined) throw badDeclaration(`The choice ${stray} is out of bounds.`);
  return {
    name,
    min,
    max,
    choices,
    parse(value) {
      const text = String(value).trim();
      if (text === "") return undefined;
      const number = read(text);
      if (choices && !choices.some((choice) => choice.value === number)) throw notAChoice(choices);
      if (tooSmall(number)) throw new InvalidValue(`it must be at least ${min}`);
      if (tooLarge(number)) throw new InvalidValue(`it must be at most ${max}`);
      return number;
    },
    format: String,
  };
}

/** A whole number in decimal, within the range that a `number` holds exactly. */
export function integer(settings: IntegerSettings = {}): NumberType {
  return numberType("integer value", readInteger, settings);
}

/** A number that may have a fraction or an exponent. */
export function float(bounds: Bounds = {}): NumberType {
  return {
    ...numberType("floating point value", readFloat, bounds),
    interpolate: (value) => String(value).replace(/^-?\d+$/, "$&.0"),
  };
}

/** A TCP or UDP port, from 0 to 65535. */
export function port({ min = 0, max = 65535, choices }: IntegerSettings = {}): NumberType {
  if (min < 0 || max > 65535) throw badDeclaration("The bounds of a port must lie between 0 and 65535.");
  return numberType("port value", readInteger, { min, max, choices });
}
