import { identifierOf } from "../../names.js";

/** What a directive's option accepts. An option that was given no value has the empty string. */
export interface OptionType {
  /** Completes "it takes …". */
  expects: string;
  accepts(value: string): boolean;
}

const matching = (expects: string, pattern: RegExp): OptionType => ({
  expects,
  accepts: (value) => pattern.test(value),
});
const NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+) *";
const UNITS = "em|ex|px|in|cm|mm|pt|pc|ch|rem|vw|vh|vmin|vmax|Q";

export const anyText: OptionType = { expects: "any text", accepts: () => true };
export const someText = matching("some text", /\S/);
export const flag = matching("no value", /^$/);
export const integer = matching("a whole number", /^[-+]?\d+$/);
export const count = matching("a whole number, 0 or more", /^\+?\d+$/);
export const percentage = matching("a whole percentage", /^\+?\d+[ %]*$/);
export const length = matching('a length, such as "20em" or "300px"', new RegExp(`^${NUMBER}(?:${UNITS})?$`));
export const width = matching(
  'a length or a percentage, such as "300px" or "50%"',
  new RegExp(`^${NUMBER}(?:${UNITS}|%)?$`),
);

export const classNames: OptionType = {
  expects: "class names, each with a letter in it",
  accepts: (value) => classesOf(value).every(Boolean),
};

export const widthList: OptionType = {
  expects: "a positive whole number for each column",
  accepts: (value) => widthsOf(value).every((number) => number > 0),
};

export function oneOf(...choices: string[]): OptionType {
  const expects = choices.map((choice) => `"${choice}"`).join(" or ");
  return { expects, accepts: (value) => choices.includes(value.toLowerCase()) };
}

export function either(one: OptionType, other: OptionType): OptionType {
  return {
    expects: `${one.expects}, or ${other.expects}`,
    accepts: (value) => one.accepts(value) || other.accepts(value),
  };
}

export const horizontal = oneOf("left", "center", "right");

/** The options that nearly every directive has. */
export const common = { class: classNames, name: anyText };

export function classesOf(value: string): string[] {
  return value.trim().split(/\s+/).map(identifierOf);
}

export function widthsOf(value: string): number[] {
  const parts = value.split(value.includes(",") ? "," : /\s+/);
  return parts.map((part) => (count.accepts(part.trim()) ? Number(part) : Number.NaN));
}

/** The character for a decimal or hexadecimal code. Other text stands for itself. Undefined if the code is too high. */
export function characterOf(code: string): string | undefined {
  const hexadecimal = /^(?:(?:0x|x|\\x|U\+?|\\u)([0-9a-f]+)|&#x([0-9a-f]+);)$/i.exec(code);
  if (!hexadecimal && !/^\d+$/.test(code)) return code;
  const point = hexadecimal ? Number.parseInt(hexadecimal[1] ?? hexadecimal[2] ?? "", 16) : Number(code);
  return point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
}
