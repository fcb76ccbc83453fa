import { eastAsianWidth } from "get-east-asian-width";

export const SPACE = 0x20;

/** Unicode's white space, which is what docutils strips and splits at. */
export function isSpace(code: number): boolean {
  if (code <= SPACE) return code >= 0x1c || (code >= 9 && code <= 13);
  if (code < 0x85) return false;
  if (code < 0x2000) return code === 0x85 || code === 0xa0 || code === 0x1680;
  return code <= 0x200a || code === 0x2028 || code === 0x2029 || code === 0x202f || code === 0x205f || code === 0x3000;
}

/**
 * The source of a pattern for a reference name: words joined by single marks. It needs the flag `u`.
 * Here and in other patterns, a group repeats a bounded number of times: each round takes room on the engine's stack.
 */
export const SIMPLE_NAME = "[\\p{L}\\p{N}]{1,500}(?:[-._+:][\\p{L}\\p{N}]{1,500}){0,500}";

/** The characters that can adorn a title or quote a literal block. */
export const PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

export const NOT_ASCII = /[^\0-\x7f]/;
const MARK = /\p{M}/u;

/** Whether a character has a combining class. Unicode's canonical order, which sorts by that class, gives it away. */
function isCombining(character: string): boolean {
  if (character < "\u0300" || !MARK.test(character)) return false;
  const first = String.fromCodePoint(character.normalize("NFD").codePointAt(0) ?? 0);
  const probe = `\u0345${first}\u0334`;
  return probe.normalize("NFD") !== probe;
}

/** The columns that a character takes on a terminal: 0, 1 or 2. */
export function characterWidth(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  return code < 0x300 ? 1 : eastAsianWidth(code) - Number(isCombining(character));
}

export function displayWidth(text: string): number {
  if (!NOT_ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}
