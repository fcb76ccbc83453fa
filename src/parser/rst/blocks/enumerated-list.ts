import type { EnumeratedList, EnumerationType } from "../../tree.js";
import type { BlockReader, BlockRule } from "../reader.js";
import { isSpace } from "../text/characters.js";
import { ALIGN_WITH_ITEM, readListItem } from "./bullet-list.js";

const ENUMERATOR = /^(?=\(\w+\)|\(#\)|[^(])(\(?)(\d+|[a-zA-Z#]|[ivxlcdm]+|[IVXLCDM]+)([.)])(?: +|$)/;

interface Sequence {
  pattern: RegExp;
  /** Undefined for a numeral that is not well formed. */
  ordinal(text: string): number | undefined;
  text(ordinal: number): string | undefined;
}

const NUMERALS = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

function toRoman(ordinal: number): string | undefined {
  if (ordinal >= 5000) return undefined;
  let rest = ordinal;
  let text = "";
  for (const [numeral, value] of NUMERALS) for (; rest >= value; rest -= value) text += numeral;
  return text;
}

function fromRoman(text: string): number | undefined {
  let ordinal = 0;
  let at = 0;
  for (const [numeral, value] of NUMERALS) for (; text.startsWith(numeral, at); at += numeral.length) ordinal += value;
  return toRoman(ordinal) === text ? ordinal : undefined;
}

const alphabet = (pattern: RegExp, before: number): Sequence => ({
  pattern,
  ordinal: (text) => text.charCodeAt(0) - before,
  text: (ordinal) => (ordinal > 26 ? undefined : String.fromCharCode(before + ordinal)),
});

const SEQUENCES: Record<EnumerationType, Sequence> = {
  arabic: { pattern: /^\d+$/, ordinal: Number, text: String },
  loweralpha: alphabet(/^[a-z]$/, 0x60),
  upperalpha: alphabet(/^[A-Z]$/, 0x40),
  lowerroman: {
    pattern: /^[ivxlcdm]+$/,
    ordinal: (text) => fromRoman(text.toUpperCase()),
    text: (ordinal) => toRoman(ordinal)?.toLowerCase(),
  },
  upperroman: { pattern: /^[IVXLCDM]+$/, ordinal: fromRoman, text: toRoman },
};

/** A single letter starts an alphabetic list, except for "i" and "I". */
function typeOf(text: string): EnumerationType {
  if (/^[\d#]/.test(text)) return "arabic";
  const roman = text.length > 1 || text === "i" || text === "I";
  if (text >= "a") return roman ? "lowerroman" : "loweralpha";
  return roman ? "upperroman" : "upperalpha";
}

export const enumeratedList: BlockRule = {
  starts: "(#0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
  pattern: ENUMERATOR,
  read(reader, first) {
    const { row } = reader;
    const [, prefix = "", firstText = "", suffix = ""] = first;
    const enumtype = typeOf(firstText);
    const sequence = SEQUENCES[enumtype];
    const start = firstText === "#" ? 1 : sequence.ordinal(firstText);
    if (start === undefined) return false;

    const children = [];
    let automatic = false;
    for (let match: RegExpExecArray | null = first; match; match = reader.match(ENUMERATOR)) {
      const text = match[2] ?? "";
      const ordinal: number = start + children.length;
      if (match[1] !== prefix || match[3] !== suffix) break;
      if (text === "#") automatic = true;
      else if (automatic || !sequence.pattern.test(text) || sequence.ordinal(text) !== ordinal) break;
      if (!standsAsItem(reader, prefix, automatic ? "#" : sequence.text(ordinal + 1), suffix)) break;
      children.push(readListItem(reader, match[0].length));
    }
    if (children.length === 0) return false;

    const position = reader.since(row);
    const list: EnumeratedList = { type: "enumerated_list", enumtype, prefix, suffix, children, position };
    if (start !== 1) list.start = start;
    reader.blocks.push(list);
    reader.expectBlank("numbered list", ALIGN_WITH_ITEM);
    return true;
  },
};

/** "A. Einstein was" may start a paragraph, so the line below an item is blank, indented or the next item. */
function standsAsItem({ lines, row }: BlockReader, prefix: string, next: string | undefined, suffix: string): boolean {
  if (lines.isBlank(row + 1) || isSpace(lines.code(row + 1))) return true;
  const below = lines.text(row + 1);
  return next !== undefined && [next, "#"].some((text) => below.startsWith(`${prefix}${text}${suffix} `));
}
