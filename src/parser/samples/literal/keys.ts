import { mistake, quoted } from "../reading.js";
import { type Item, readScalar, skipBare } from "./bare.js";
import { type Scanner, UNSURE } from "./scanner.js";
import { checkOpened, QUOTED_KEY, readString, STRING_START } from "./strings.js";

/** A bare key may have colons of its own, as `hw:cpu_policy` has. */
const NAMESPACED_KEY = /[\w$.-]+(?::[\w$.-]+){1,5}(?=:\s)/y;
/** A line of a diff, an assignment, or the end of a string. */
const NO_KEY = /^[-+] |^-$|^\w+ ?=|["']$/;
/** Manuals put a member that may be left out in square brackets. */
const OPTIONAL_MEMBER = /\[ ?["'][^"'\n]+["'] *:[^\n[]*\]/y;

/** Reads what stands first in an object's member, which need not turn out to be a key. */
export function readKey(scanner: Scanner): Item {
  const start = scanner.at;
  if (scanner.sees(STRING_START)) {
    const first = readString(scanner);
    const end = scanner.at;
    // Python joins the pieces of a long key.
    if (scanner.dialect === "python" && scanner.take(/\s+/y) && scanner.sees(QUOTED_KEY)) {
      return { value: first + readString(scanner), bare: false };
    }
    scanner.at = end;
    return { value: first, bare: false };
  }
  if (scanner.sees(OPTIONAL_MEMBER)) throw UNSURE;
  if (scanner.sees(/\{\s*["']|\[\s*["'{]/y) && scanner.seen.quotedKeys > 0) {
    const suggestion = 'Give it a key, or close the object before it with "}".';
    scanner.flaws.push(mistake("missing-key", "This value stands in an object but has no key.", suggestion, start));
    throw UNSURE;
  }
  const scalar = readScalar(scanner);
  if (scalar !== undefined && scanner.sees(/\s*[:,}]/y)) return { value: scalar, bare: false };
  scanner.at = start;
  if (!scanner.take(NAMESPACED_KEY)) skipBare(scanner, ",:");
  const text = scanner.text.slice(start, scanner.at);
  checkOpened(scanner, text, start);
  if (text === "" || NO_KEY.test(text)) throw UNSURE;
  scanner.seen.bare++;
  return { value: text, bare: true };
}

/** Moves past the colon after a key. Gives false when the item is no key after all. */
export function takeColon(scanner: Scanner, key: Item, keyEnd: number): boolean {
  const char = scanner.skip();
  if (char === "：" && !key.bare) {
    scanner.flaws.push(mistake("missing-colon", "A full-width colon cannot follow a key.", 'Use ":".', scanner.at++));
    return true;
  }
  if (char === ":") scanner.at++;
  if (char === ":" || key.bare || ",}".includes(char)) return char === ":";
  if (scanner.seen.quotedKeys > 0 || scanner.labelledJson) scanner.take(/[=;] *(?=["'{[\w])/y);
  if (!scanner.sees(/["'{[\w]|-\d/y) || scanner.sees(/(?:or|for|if|and|in|not|is)\b/y)) throw UNSURE;
  const message = `A colon is missing after the key ${quoted(String(key.value))}.`;
  scanner.flaws.push(mistake("missing-colon", message, "Add it after the closing quote.", keyEnd - 1));
  if (typeof key.value === "string") key.value = key.value.replace(/:$/, "");
  return true;
}
