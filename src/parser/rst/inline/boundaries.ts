// The rules for what may stand before and after inline markup. Outside ASCII they go by Unicode's categories.
import { isSpace } from "../text/characters.js";

const DIVIDING = "(?![\\0-\\x7f§¶])[\\p{Pd}\\p{Po}\\p{Pi}\\p{Pf}]";
const BEFORE = new RegExp(`^(?:${DIVIDING}|\\p{Ps})`, "u");
const AFTER = new RegExp(`^(?:${DIVIDING}|[\\p{Pe}‚„])`, "u");
const ASCII_BEFORE = "\"'(<[{-/:";
const ASCII_AFTER = "\"')>]}-/:.,;!?\\\0";

/** The source of a pattern for what `mayEnd` accepts. It needs the flag `u`. */
export const END_BOUNDARY = `(?=$|[\\s"')>\\]}\\-/:.,;!?\\\\\\0\\p{Pe}‚„]|${DIVIDING})`;

const WORD = /^[\p{L}\p{N}]/u;

const isLowSurrogate = (code: number) => code >= 0xdc00 && code <= 0xdfff;

/** The character that includes the code unit at `at`. */
function characterAt(text: string, at: number): string {
  return isLowSurrogate(text.charCodeAt(at)) ? text.slice(at - 1, at + 1) : text.slice(at, at + 2);
}

/** Whether markup may start at `at`, in text that is being read from `from` on. */
export function mayStart(text: string, at: number, from: number): boolean {
  if (at <= from) return at === from;
  const code = text.charCodeAt(at - 1);
  if (isSpace(code)) return true;
  return code < 0x80 ? ASCII_BEFORE.includes(text.charAt(at - 1)) : BEFORE.test(characterAt(text, at - 1));
}

/** Whether markup may end just before `at`. */
export function mayEnd(text: string, at: number): boolean {
  if (at >= text.length) return true;
  const code = text.charCodeAt(at);
  if (isSpace(code)) return true;
  return code < 0x80 ? ASCII_AFTER.includes(text.charAt(at)) : AFTER.test(characterAt(text, at));
}

function isWordAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code >= 0x80) return WORD.test(characterAt(text, at));
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || (code >= 0x30 && code <= 0x39);
}

/** The start of the longest reference name that ends just before `end`, or `end` if there is none. */
export function nameStart(text: string, end: number, from: number): number {
  let start = end;
  while (start > from) {
    if (isWordAt(text, start - 1)) start--;
    else if (start < end && start - 2 >= from && "-._+:".includes(text.charAt(start - 1)) && isWordAt(text, start - 2))
      start -= 2;
    else break;
  }
  return start;
}

const CLOSING_QUOTES: Record<string, string> = {
  '"': '"',
  "'": "'",
  "<": ">",
  "«": "»",
  "»": "«»",
  "‹": "›",
  "›": "‹›",
  "‘": "’‚",
  "’": "‘’",
  "‚": "‛‘’",
  "‛": "‚",
  "“": "”„",
  "”": "“”",
  "„": "‟“”",
  "‟": "„",
  "\u301d": "〞〟",
};

/** Whether two characters are a pair of quotes or brackets. Markup characters between them, as in "(*)", are text. */
export function isPair(opener: string, closer: string): boolean {
  const quotes = CLOSING_QUOTES[opener];
  if (quotes !== undefined) return quotes.includes(closer);
  const distance = closer.charCodeAt(0) - opener.charCodeAt(0);
  if (distance === -1) return /^\p{Pf}\p{Pi}$/u.test(opener + closer);
  return distance === ("[{［｛".includes(opener) ? 2 : 1) && /^[\p{Ps}\p{Pi}][\p{Pe}\p{Pf}]$/u.test(opener + closer);
}
