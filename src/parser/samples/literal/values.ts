import { type Json, type JsonObject, setKey } from "../../json.js";
import {
  duplicateKey,
  elision,
  type Flaw,
  gap,
  isPlaceholder,
  MAX_DEPTH,
  mistake,
  type Outline,
  placeholder,
  quoted,
} from "../reading.js";
import { type Item, readScalar, skipBare } from "./bare.js";
import { Brackets } from "./brackets.js";
import { readKey, takeColon } from "./keys.js";
import { type Scanner, UNSURE } from "./scanner.js";
import { checkOpened, QUOTED_KEY, readString, STRING_START } from "./strings.js";

/** Dots, with any words that say what they stand for. */
export const ELISION =
  /(?:\.{2,}|…|\.(?: \.)*(?=\s)|[<(] ?\.{2,} ?[>)]|etc\b\.*)(?:[ \t]*[A-Za-z][\w .…-]*(?=[\n,}\]]|$))?(?:[ \t]*:[ \t]*\.{2,})?/y;
const BRACED_NAME = /\{\{|\{ ?[A-Za-z_][\w .-]*\}/y;
/** An expression that goes on from the line above. */
const CONTINUATION = /[%+*/&=] |\.[a-z_]|(?:if|else|and|for|in) /y;
/** Bare text that is cut out of something larger: a statement, a lambda, a comprehension or an object with no braces. */
const NO_VALUE = /^:|;$|^lambda [^:]*$|^[^<]*\bfor(?: \w+(?:, \w+)* in\b| \w+$|$)|^[\w$]+: *[{[]/;
/** The space before the next piece of a string. */
const NEXT_PIECE = new RegExp(`(?:\\s|\\\\\\n|#.*\\n){0,400}(?=${STRING_START.source})(?!${QUOTED_KEY.source})`, "y");
/** A word in double quotes before another. In a list, that is far likelier a lost comma than one string in pieces. */
const WORD_BEFORE_WORD = /"[\w.:-]{0,39}[^\W_]"\s+"[^\W_][\w.:-]{0,39}"/y;
const COMMA_STAND_INS: Record<string, string> = { ";": "A semicolon", "，": "A full-width comma" };
const REMARK = /[ \t]+\([A-Za-z][^()\n]*\)/y;
/** What may follow a value on its line. Anything else makes the value part of an expression. */
const VALUE_END = /[ \t]*(?:[\n,，:;}\])#"'“‘…←]|$|\/[/*]|\*\*|\.\.|<[-=]|\\\n|[ub]["'])|[ \t]+[\d{[]|\{/y;
/** Text that can only be a string without its quotes: a UUID, an IP address, a URL or a date. */
const PLAINLY_STRING =
  /^(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\d+(?:\.\d+){3}(?::\d+)?|\w+:\/\/[^\s<{$]+|\d{4}-\d\d-\d\d\S*)$/;

/**
 * How an item bears on the commas around it. None is needed beside a `gap`, after a member whose value is `elided`, or
 * before a `loose` member, whose key has no quotes.
 */
type Strictness = "strict" | "loose" | "elided" | "gap";

/** Reads JSON values and Python literals by recursive descent. Throws `UNSURE` where it would have to guess. */
export class ValueReader {
  readonly brackets: Brackets;
  private mayBeCutShort = false;
  private inFragment = false;

  constructor(private readonly scanner: Scanner) {
    this.brackets = new Brackets(scanner);
  }

  /** Reads the object, list or tuple that starts here. */
  container(): Json {
    const { scanner, brackets } = this;
    if (brackets.depth >= MAX_DEPTH) throw UNSURE;
    const { char } = scanner;
    const outline: Outline = { offset: scanner.at, open: false, members: new Map() };
    brackets.enter();
    const value = char === "{" ? this.members(outline) : this.elements(outline, char === "(");
    if (!brackets.leave(this.mayBeCutShort || this.inFragment)) outline.open = true;
    else this.mayBeCutShort = false;
    return value;
  }

  /** Reads the members of an object whose braces the author left out. */
  fragment(): Json {
    this.inFragment = true;
    this.scanner.flaws.push(gap("fragment", "The sample is part of an object.", this.scanner.at, 1));
    return this.members({ offset: this.scanner.at, open: true, members: new Map() });
  }

  /** Reads items up to a closing bracket, and checks the commas between them. Gives the number of commas. */
  private items(outline: Outline, readItem: () => Strictness): number {
    const { scanner } = this;
    const outermost = this.brackets.depth === 0;
    let previous: Strictness = "gap";
    let previousEnd = scanner.at;
    let comma: number | undefined;
    let commas = 0;
    for (let char = scanner.skip(); !"}])".includes(char); char = scanner.skip()) {
      const start = scanner.at;
      const standIn = COMMA_STAND_INS[char];
      if (standIn && scanner.seen.quotedKeys > 0) {
        scanner.flaws.push(mistake("missing-comma", `${standIn} cannot part two items.`, 'Use ",".', start));
      }
      if (char === "," || standIn) {
        if (comma !== undefined && previous !== "gap") {
          scanner.flaws.push(mistake("extra-comma", "The comma is doubled.", "Remove one.", start));
        }
        comma = scanner.at++;
        commas++;
        this.mayBeCutShort = true;
        continue;
      }
      if (comma === undefined && previousEnd > outline.offset + 1 && scanner.sees(CONTINUATION)) throw UNSURE;
      const elided = scanner.take(ELISION) !== undefined;
      if (!elided) this.brackets.noteItem();
      const current = elided ? this.leftOut(outline, start) : readItem();
      if (comma === undefined && previous !== "gap" && current !== "gap") {
        // Quoted keys with no commas and no braces are YAML, as in a policy file.
        const meant = current === "loose" || (outermost && commas === 0) || scanner.lastAlternative >= previousEnd;
        const flaw = mistake("missing-comma", "A comma is missing after this value.", "Add it.", previousEnd - 1);
        scanner.flaws.push({ ...flaw, deliberate: meant });
      }
      previous = current === "elided" ? "gap" : current;
      previousEnd = scanner.at;
      comma = undefined;
      this.mayBeCutShort = previous === "gap";
    }
    const isWhole = previous !== "gap" && scanner.char !== "" && !outermost;
    if (isWhole && comma !== undefined && scanner.dialect === "json" && scanner.lastComment < comma) {
      const flaw = mistake("trailing-comma", "JSON allows no comma after the last item.", "Remove it.", comma);
      scanner.flaws.push({ ...flaw, deliberate: !scanner.labelledJson });
    }
    return commas;
  }

  private leftOut(outline: Outline, start: number): Strictness {
    outline.open = true;
    this.scanner.flaws.push(elision(start, this.scanner.at - start));
    return "gap";
  }

  private elements(outline: Outline, parenthesised: boolean): Json {
    const { scanner } = this;
    const list: Json[] = [];
    const commas = this.items(outline, () => {
      const offset = scanner.at;
      if (!parenthesised && scanner.sees(QUOTED_KEY)) {
        const suggestion = 'Close the list before it, or put the members in "{" and "}".';
        scanner.flaws.push(mistake("key-in-list", "A list cannot hold a key and its value.", suggestion, offset));
        throw UNSURE;
      }
      const standsAlone = !parenthesised && scanner.language !== "python" && scanner.sees(WORD_BEFORE_WORD);
      const { value, bare } = standsAlone ? { value: readString(scanner), bare: false } : this.value();
      outline.members.set(String(list.push(value) - 1), { offset, placeholder: bare });
      return bare ? "gap" : "strict";
    });
    if (parenthesised && commas === 0 && list.length === 1) return list[0] ?? null;
    scanner.outlines.set(list, outline);
    return list;
  }

  private members(outline: Outline): Json {
    const { scanner } = this;
    const object: JsonObject = {};
    const lone: Item[] = [];
    this.items(outline, () => {
      const start = scanner.at;
      const key = readKey(scanner);
      const end = scanner.at;
      if (takeColon(scanner, key, end)) return this.member(object, outline, key, start, end);
      scanner.at = end;
      if (!key.bare && outline.members.size > 0) return this.withoutValue(key, outline, start);
      lone.push(key);
      if (key.bare && /^or$/i.test(String(key.value))) scanner.lastAlternative = start;
      return key.bare ? this.leftOut(outline, start) : "strict";
    });
    const isSet = lone.some((item) => !item.bare) || (lone.length > 1 && outline.members.size === 0);
    if (isSet && (outline.members.size > 0 || scanner.dialect === "json")) throw UNSURE;
    const value = isSet ? lone.map((item) => item.value) : object;
    scanner.outlines.set(value, outline);
    return value;
  }

  /** Among pairs, a string by itself either says that more follow, or has lost its value. */
  private withoutValue(key: Item, outline: Outline, start: number): Strictness {
    const name = String(key.value);
    if (isPlaceholder(name)) return this.leftOut(outline, start);
    if (!name.includes(" ")) this.scanner.flaws.push(missingValue(name, start));
    throw UNSURE;
  }

  private member(object: JsonObject, outline: Outline, key: Item, start: number, end: number): Strictness {
    const { scanner } = this;
    const name = String(key.value);
    const vague = key.bare ? !/^[a-z_][\w:-]*$/.test(name) : isPlaceholder(name);
    scanner.seen.pairs++;
    if (!key.bare) scanner.seen.quotedKeys++;
    else if (vague) scanner.flaws.push(placeholder(name, start));
    else scanner.flaws.push(gap("unquoted-key", `The key ${quoted(name)} has no quotes.`, start, name.length));
    // Beside quoted keys, a bare one may be a variable.
    if (vague || (key.bare && scanner.seen.quotedKeys > 0)) outline.open = true;
    if (!vague && key.bare && !/id$|\d$/.test(name)) scanner.noteNotJson("keys without quotes", start, name.length);
    const earlier = outline.members.get(name);
    if (earlier) {
      const deliberate = vague || scanner.lastAlternative > earlier.offset;
      scanner.flaws.push({ ...duplicateKey(name, start, end - start), deliberate });
    }
    scanner.skip();
    const offset = scanner.at;
    if (!key.bare && (scanner.sees(/[,}\]]/y) || scanner.sees(QUOTED_KEY))) {
      // A comment may stand for the value.
      if (scanner.lastComment < end) scanner.flaws.push(missingValue(name, start));
      throw UNSURE;
    }
    const dots = scanner.take(ELISION);
    if (dots !== undefined) scanner.flaws.push(placeholder(dots, offset));
    const { value, bare } = dots === undefined ? this.value() : { value: dots, bare: true };
    setKey(object, name, value);
    outline.members.set(name, { offset, placeholder: bare });
    if (dots !== undefined) return key.bare ? "gap" : "elided";
    return key.bare ? "loose" : "strict";
  }

  private value(): Item {
    const { scanner } = this;
    const start = scanner.at;
    const literal = this.literal();
    if (literal !== undefined) {
      const end = scanner.at;
      if (scanner.take(REMARK)) scanner.flaws.push(gap("comment", "A remark is passed over.", end, scanner.at - end));
      if (scanner.sees(VALUE_END) && !(scanner.char === ":" && typeof literal === "number")) {
        scanner.seen.literals++;
        return { value: literal, bare: false };
      }
    }
    skipBare(scanner, ",");
    const text = scanner.text.slice(start, scanner.at);
    checkOpened(scanner, text, start);
    if (text === "" || NO_VALUE.test(text)) throw UNSURE;
    scanner.seen.bare++;
    if (scanner.seen.quotedKeys > 0 && PLAINLY_STRING.test(text)) {
      const message = `The string ${quoted(text)} has no quotes.`;
      scanner.flaws.push(mistake("unquoted-string", message, "Put it in quotes.", start, text.length));
    } else scanner.flaws.push(placeholder(text, start));
    return { value: text, bare: true };
  }

  private literal(): Json | undefined {
    const { scanner } = this;
    const { char } = scanner;
    if (char === "[" || char === "(" || (char === "{" && !scanner.sees(BRACED_NAME))) return this.container();
    if (!scanner.sees(STRING_START)) return readScalar(scanner);
    let text = readString(scanner);
    // Python joins adjacent strings, but a string before a colon is the next key.
    while (scanner.dialect === "python" && scanner.take(NEXT_PIECE) !== undefined) text += readString(scanner);
    return text;
  }
}

function missingValue(key: string, offset: number): Flaw {
  return mistake(
    "missing-value",
    `${quoted(key)} has no value.`,
    "Give it one, or add the bracket that is missing here.",
    offset,
  );
}
