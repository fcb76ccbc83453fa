import { type Json, parseJson } from "../json.js";
import { type Dialect, Scanner, UNSURE } from "./literal/scanner.js";
import { QUOTED_KEY } from "./literal/strings.js";
import { ELISION, ValueReader } from "./literal/values.js";
import { elision, gap, mistake, type Reader, type Reading } from "./reading.js";

const ASSIGNMENT = /(?:(?:(?:var|let|const) )?[A-Za-z_][\w.]*(?:\[[^\]\n]*\])*\s*=|return)\s*(?=[{[(])/y;
/** A few lines of prose or of a log, such as "Response body:", before an object with quoted keys. */
const LEAD_IN = /(?:[^\n]{0,200}\n){0,4}?[^\n{[(=]{0,200}(?=\{\s*u?["'][^"'\n]+["']\s*:)/y;
/** Text before an object that is no lead-in, but the program or the data that the object is part of. */
const CODE = /^\s*(?:def|class|for|if|import|from|with|try|while|curl)\b|^\s*[$@>]|\w\(|\s=\s|[{[]\s*$|["']\s*:/m;
/** A quoted term and a sentence about it. */
const DEFINITION = /^\s*["'][^"'\n]*["'] *: *\w+ \w+ \w/;
const STRINGS_AND_COMMENTS = /"(?:[^"\\\n]|\\.){0,2000}"|(?:#|\/\/).*/g;

/** Reads JSON and Python literals, whole or in part, with the gaps and slips that documents have. */
export const readLiteral: Reader = (text, language) => {
  const scanner = new Scanner(text, dialectOf(text, language), language);
  const start = /[{[(]|["']\s*:/.test(text) ? findStart(scanner, language) : undefined;
  if (!start) return language === "json" ? readStrictJson(text) : undefined;

  const value = readValue(scanner, start);
  const { pairs, quotedKeys, literals, bare } = scanner.seen;
  const { dialect: format, flaws, outlines } = scanner;
  if (start === "fragment" && DEFINITION.test(text)) return undefined;
  const hasMistakes = flaws.some((flaw) => !flaw.deliberate);
  // Formulas and prose have brackets too, so it takes quotes or a label to call a slip a mistake.
  const isMeantAsData = quotedKeys > 0 || language === "json" || /^\s*(?:\{\s*[\w-]*|\[\s*)["'“‘]/.test(text);
  if (hasMistakes && !isMeantAsData) return undefined;
  if (typeof value === "object" && value !== null) {
    const isData = pairs > 0 || bare === 0 || (start === "assignment" && literals > 0);
    return isData ? { format, value, flaws, outlines } : undefined;
  }
  return hasMistakes && (quotedKeys > 0 || language === "json" || /^\s*\{/.test(text)) ? { format, flaws } : undefined;
};

/** A block of several values has no one value, but each of them is read for its mistakes. */
function readValue(scanner: Scanner, first: Start): Json | undefined {
  for (let start: Start | undefined = first, count = 1; start; start = findNext(scanner), count++) {
    const reader = new ValueReader(scanner);
    const flawsBefore = scanner.flaws.length;
    try {
      const value = start === "fragment" ? reader.fragment() : reader.container();
      if (reader.brackets.doubtful) throw UNSURE;
      if (readEnd(scanner, start, reader.brackets.unbalanced)) return count === 1 ? value : undefined;
    } catch (error) {
      if (error !== UNSURE) throw error;
      // Where the brackets are in doubt, so is the object that a key belongs to.
      for (const flaw of scanner.flaws.splice(flawsBefore)) if (flaw.kind !== "duplicate-key") scanner.flaws.push(flaw);
      break;
    }
  }
  return undefined;
}

function findNext(scanner: Scanner): Start | undefined {
  scanner.take(/or\s+/y);
  if (scanner.take(ASSIGNMENT)) return "assignment";
  return scanner.sees(/\{\s*["']/y) ? "container" : undefined;
}

function readStrictJson(text: string): Reading | undefined {
  try {
    return { format: "json", value: parseJson(text), flaws: [] };
  } catch {
    return undefined;
  }
}

/** An unlabelled sample is JSON when it is valid as such, or has JSON's constants and nothing of Python's. */
function dialectOf(text: string, language: string): Dialect {
  if (language === "json") return "json";
  if (/^\s*[{[]\s*["{[\]}\d]/.test(text) && readStrictJson(text)) return "json";
  if (language !== "" || !/true|false|null/.test(text)) return "python";
  const skeleton = text.replace(STRINGS_AND_COMMENTS, "");
  return /\b(?:true|false|null)\b/.test(skeleton) && !/['=]|\b(?:True|False|None)\b/.test(skeleton) ? "json" : "python";
}

type Start = "container" | "assignment" | "fragment" | "excerpt";

function findStart(scanner: Scanner, language: string): Start | undefined {
  const elided = skipElisions(scanner);
  if (scanner.sees(/[{[(]/y)) return elided ? "excerpt" : "container";
  if (scanner.sees(QUOTED_KEY)) return "fragment";
  if (scanner.take(ASSIGNMENT)) return "assignment";
  const start = scanner.at;
  const lead = language === "python" ? undefined : scanner.take(LEAD_IN);
  if (lead === undefined || CODE.test(lead)) return undefined;
  scanner.flaws.push(gap("surrounding-text", "The text before the data is passed over.", start, lead.length));
  return "container";
}

function skipElisions(scanner: Scanner): boolean {
  let found = false;
  while (scanner.skip() !== "") {
    const start = scanner.at;
    if (!scanner.take(ELISION) && !scanner.take(/\[\.{2,}\]|<snip>/y)) break;
    scanner.flaws.push(elision(start, scanner.at - start));
    found = true;
  }
  return found;
}

/** Reads what follows the value. Gives false when that puts the value in doubt. */
function readEnd(scanner: Scanner, start: Start, unbalanced: boolean): boolean {
  const end = scanner.at;
  scanner.take(/\s*[,;.](?!\.)/y);
  const elided = skipElisions(scanner);
  if (scanner.char === "") return true;
  if (scanner.sees(/[}\])][\s}\]),.]*$/y)) {
    if (unbalanced) throw UNSURE;
    const flaw = mistake("extra-bracket", `"${scanner.char}" closes nothing.`, "Remove it, or open it.", scanner.at);
    scanner.flaws.push({ ...flaw, deliberate: elided || start === "fragment" || start === "excerpt" });
    return true;
  }
  // Notes may follow the data. More data or code may not: no one value would stand for the block.
  const isNote = scanner.text.slice(end, scanner.at).includes("\n") && scanner.sees(/(?:[*-] )?[A-Za-z]+[ :][^{}=]*$/y);
  if (!isNote || start !== "container" || scanner.seen.quotedKeys === 0) return false;
  const length = scanner.text.length - scanner.at;
  scanner.flaws.push(gap("surrounding-text", "The text after the data is passed over.", scanner.at, length));
  return true;
}
