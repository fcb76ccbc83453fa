import { gap, mistake } from "../reading.js";
import { type Scanner, UNSURE } from "./scanner.js";

export const STRING_START = /(?:[uU]|[bB][rR]?|[rR][bB]?)?["'“”‘’]/y;
/** A string and then a colon: the start of an object's next member. */
export const QUOTED_KEY =
  /[ub]?(?:"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|[“‘][^“”‘’"'\n]*[”’"'])[ \t]*:/y;

const PLAIN = /"[^"\\\n“”]*"(?![\w"])|'[^'\\\n‘’]*'(?![\w'])/y;
const AFTER_STRING = /[ \t]*(?:[,:}\])#]|\/\/|\n|$)/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|x[\da-fA-F]{2}|[0-7]{1,3}|[\s\S])/g;
const SHARED_ESCAPES = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", '"': '"', "'": "'", "\\": "\\", "\n": "" };
const ESCAPES: Record<Scanner["dialect"], Record<string, string>> = {
  json: { ...SHARED_ESCAPES, "/": "/" },
  python: { ...SHARED_ESCAPES, a: "\x07", v: "\v" },
};

/** Reads the string that starts here. */
export function readString(scanner: Scanner): string {
  const start = scanner.at;
  if (scanner.char !== '"' && !"“”‘’".includes(scanner.char)) scanner.noteNotJson("strings quoted like this", start, 1);
  const plain = scanner.take(PLAIN);
  if (plain !== undefined) return plain.slice(1, -1);

  const opening = scanner.take(STRING_START) ?? "";
  const quote = opening.slice(-1);
  const triple = scanner.text.startsWith(quote.repeat(2), scanner.at);
  const body = triple ? readTriple(scanner, quote) : readBody(scanner, quote);
  return /r/i.test(opening) ? body : body.replace(ESCAPE, (sequence) => decode(sequence, scanner));
}

/** Bare text that ends in its only quote is a string that lost the other. */
export function checkOpened(scanner: Scanner, bare: string, offset: number): void {
  if (!/^[^"'<]+["']$/.test(bare)) return;
  scanner.flaws.push(
    mistake("unclosed-string", "The string is never opened.", `Add the opening ${bare.at(-1)}.`, offset),
  );
  throw UNSURE;
}

function decode(sequence: string, { dialect }: Scanner): string {
  const code = sequence.slice(1);
  if (/^[uUx]./.test(code)) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
  if (dialect === "python" && /^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
  return ESCAPES[dialect][code] ?? sequence;
}

/** The offset of the first of `characters` that no backslash escapes, or the end of the text. */
function find(text: string, characters: string, from: number): number {
  let at = from;
  while (at < text.length && !characters.includes(text.charAt(at))) at += text[at] === "\\" ? 2 : 1;
  return Math.min(at, text.length);
}

function closeAt(scanner: Scanner, end: number, quoteLength = 1): string {
  const body = scanner.text.slice(scanner.at, end);
  scanner.at = end + quoteLength;
  return body;
}

function readTriple(scanner: Scanner, quote: string): string {
  const { text } = scanner;
  scanner.at += 2;
  for (let end = find(text, quote, scanner.at); end < text.length; end = find(text, quote, end + 1)) {
    if (text.startsWith(quote.repeat(3), end)) return closeAt(scanner, end, 3);
  }
  throw UNSURE;
}

function endsString(text: string, quoteAt: number): boolean {
  AFTER_STRING.lastIndex = quoteAt + 1;
  return quoteAt < text.length && AFTER_STRING.test(text);
}

function readBody(scanner: Scanner, quote: string): string {
  const { text, at } = scanner;
  if (quote !== '"' && quote !== "'") {
    const end = find(text, "“”".includes(quote) ? '“”"\n' : "‘’'\n", at);
    if (end === text.length || text[end] === "\n") throw UNSURE;
    noteCurly(scanner, at - 1);
    return closeAt(scanner, end);
  }
  const end = find(text, `${quote}\n`, at);
  if (text[end] === quote && !/\w/.test(text.charAt(end + 1))) return closeAt(scanner, end);
  return (text[end] === "\n" ? readWrapped(scanner, quote, end) : undefined) ?? readMisquoted(scanner, quote, end);
}

/** Authors break long strings to fit the page. Prose is joined by spaces, and anything else with nothing between. */
function readWrapped(scanner: Scanner, quote: string, lineEnd: number): string | undefined {
  const { text, at } = scanner;
  const end = find(text, quote, lineEnd);
  if (!endsString(text, end) || /\n\s*$/.test(text.slice(Math.max(lineEnd, end - 200), end))) return undefined;
  if (/^\n\s*["'][^"'\n]*["']\s*:/.test(text.slice(lineEnd, end + 2))) return undefined;
  const lines = closeAt(scanner, end).split("\n");
  scanner.flaws.push(gap("wrapped-string", "A string that is broken over lines is joined.", at - 1, end - at + 2));
  const pieces = lines.map((line) => line.trim());
  return pieces.join(pieces.some((piece) => piece.includes(" ")) ? " " : "");
}

/** A string that the wrong kind of quote closes, or that nothing does. */
function readMisquoted(scanner: Scanner, quote: string, limit: number): string {
  const { text, at } = scanner;
  const others = quote === '"' ? "“”'" : '‘’"';
  const line = text.slice(0, limit);
  for (let end = find(line, others, at); end < limit; end = find(line, others, end + 1)) {
    if (!endsString(text, end)) continue;
    const other = text.charAt(end);
    if (!"\"'".includes(other)) noteCurly(scanner, end);
    else {
      const message = `The string opens with ${quote} and closes with ${other}.`;
      scanner.flaws.push(mistake("mismatched-quotes", message, "Use the same quote at both ends.", end));
    }
    return closeAt(scanner, end);
  }
  const cutShort = /(?:\.\.\.|…)\W{0,5}$/.test(text.slice(at, limit));
  if (text[limit] === quote && !/[:,] *$/.test(text.slice(limit - 3, limit))) {
    const suggestion = "Escape it with a backslash, or use the other kind of quote around the string.";
    const isCode = /^(?:if|for|in|or|and|else)\b/.test(text.slice(limit + 1, limit + 6));
    if (!isCode)
      scanner.flaws.push(mistake("mismatched-quotes", "This quote ends the string early.", suggestion, limit));
  } else if (!cutShort) {
    scanner.flaws.push(mistake("unclosed-string", "The string is never closed.", `Add the closing ${quote}.`, at - 1));
  }
  throw UNSURE;
}

function noteCurly(scanner: Scanner, offset: number): void {
  const message = `The curly quote ${scanner.text.charAt(offset)} cannot delimit a string.`;
  scanner.flaws.push(mistake("curly-quotes", message, "Use straight quotes.", offset));
}
