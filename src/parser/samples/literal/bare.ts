import { exactInteger, type Json } from "../../json.js";
import { type Scanner, UNSURE } from "./scanner.js";
import { QUOTED_KEY } from "./strings.js";

/** A value, and whether it was written as bare text and not as a literal. */
export interface Item {
  value: Json;
  bare: boolean;
}

const CONSTANT = /(?:true|false|null|True|False|None)\b/y;
const INTEGER = /[-+]?(?:0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|0|[1-9]\d*(?:_\d+)*)L?(?![\w.])/y;
const FLOAT = /[-+]?(?:(?:\d+\.(?!\.)\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)(?![\w.])/y;
const ANGLED = /<[^<>]{1,400}>/y;
const INNER_STRING = /"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){0,2000}'/y;
const PREFIXED = /(?<=\b[bfru]{1,2})["']/iy;
/** At the end of a line, it carries an expression on to the next. */
const OPERATOR = /(?:[ "')][-+%*/&=]|\\| (?:if|else|and|not|in))$/;
const TRAILER = /[ \t](?:#|\/\/|<[-=]{2})/y;

/** Reads the number, boolean or null that starts here. */
export function readScalar(scanner: Scanner): Json | undefined {
  const start = scanner.at;
  const word = scanner.take(CONSTANT);
  if (word !== undefined) {
    if (/^[A-Z]/.test(word)) scanner.noteNotJson(word, start, word.length);
    return /^n/i.test(word) ? null : /^t/i.test(word);
  }
  const integer = scanner.take(INTEGER);
  if (integer !== undefined) {
    const size = BigInt(integer.replace(/[-+_L]/g, ""));
    return exactInteger(integer.startsWith("-") ? -size : size);
  }
  const float = Number(scanner.take(FLOAT));
  if (Number.isFinite(float)) return float;
  scanner.at = start;
  return undefined;
}

/**
 * Moves past text that is no literal: a placeholder, a name, an expression or a description. It ends with its line,
 * or at one of `stops` or a closing bracket, unless a bracket of its own is open.
 */
export function skipBare(scanner: Scanner, stops: string): void {
  const { text } = scanner;
  let depth = 0;
  let end = scanner.at;
  for (let char = scanner.char; char !== ""; char = scanner.char) {
    // A quote after a letter is an apostrophe, unless the letter is a string's prefix.
    const afterWord = /\w$/.test(text.charAt(scanner.at - 1)) && !scanner.sees(PREFIXED);
    if (char === "\n" && OPERATOR.test(text.slice(Math.max(0, end - 6), end))) throw UNSURE;
    if (depth === 0 && (stops.includes(char) || "\n}])".includes(char) || scanner.sees(TRAILER))) break;
    if (depth === 0 && scanner.at > end && scanner.sees(QUOTED_KEY)) break;
    if (char === "#" && depth > 0) scanner.take(/.*(?=.)/y);
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char)) depth--;
    const whole = char === "<" ? scanner.take(ANGLED) : !afterWord && scanner.take(INNER_STRING);
    if (!whole) scanner.at++;
    if (char !== " " && char !== "\t") end = scanner.at;
  }
  if (depth > 0) throw UNSURE;
  scanner.at = end;
}
