import type * as Lezer from "@lezer/python";
import type { Fault } from "../../fixtures/rules.js";
import { requireLazily } from "../../package.js";
import { quoted } from "../reading.js";
import { type Statement, statementsOf } from "./statements.js";

/** Tokens that seldom stand side by side. Only a statement that has them is worth the parser's time. */
const ODD_SHAPE =
  /[n0s)\]}][n0{]|[n0)\]}]s|[+=.][)\]},=:;]|[(,[{],|[([{,:]=|[+=.]$|^[=.,:]|\.k|^k=|[(,]n(?:\.n)+=|[)\]}]\.n=.*\)$|[^nsk0+=.,:;()[\]{}`]/;
const ODD_START =
  /^(?:(?:if|elif|while) [^=([{]*[^=!<>:([{]=[^=]|else if\b|def +\w*\s*:|class *:|from +[\w.]+ *$|(?:from +[\w.]+ +)?import *$)/;
const HEADER = /^(?:async +)?(?:def|class|if|elif|else|for|while|try|except|finally|with)\b/;
/** Python 2's statements, and those that the parser is too old for. */
const OTHER_VERSION =
  /^(?:print|exec) +[^(=]|^(?:match|case|type) |: *print +[^(]|^except ?\*|^except [\w.]+, *\w+|^raise [\w.]+,|\blambda [^:]*(?:[*/] *,|[,/] *:)/;
const PLACEHOLDER = /<[A-Za-z][^<>\n]*>|(?:^|[\s(,=])\$|%\(\w+\)s(?!.*["'])/;

/** The first fault in a block of Python. Gaps, prose and fragments are no faults. */
export function firstFault(code: string): Fault | undefined {
  const statements = statementsOf(code);
  const vague = statements.map((statement) => isVague(statement, code));
  for (const [index, statement] of statements.entries()) {
    if (vague[index]) continue;
    const hasBody = vague[index + 1] !== true && indentAfter(statement, code) > statement.indent;
    const fault = unmatchedMark(statement, code) ?? missingColon(statement, code, hasBody) ?? misparse(statement, code);
    if (fault) return fault;
  }
  const isWhole = !vague.includes(true) && !/^[^#\n]*#.*(?:\.\.|…|snip)/m.test(code);
  return isWhole ? misindented(statements, code) : undefined;
}

function isVague({ start, end, shape }: Statement, code: string): boolean {
  const text = code.slice(start, end);
  const isProse =
    /nk?n[nk]*n|^nn[nk.:,]*$|^n[nk]+\.$|^\+ ?[nk]{2}/.test(shape) || /^for (?:each|all|every) /.test(text);
  // `open(path[, mode])` and `size(pool) -> int` are how manuals write signatures.
  const isSignature = /[n0s(]\[,n|^n(?:\.n)*\(.*\)\+/.test(shape) && /\[ ?,|\) *->/.test(text);
  return (
    isProse ||
    isSignature ||
    shape.includes("…") ||
    /^(?:\.+|\+{2,})$/.test(shape) ||
    (/\+n.*\+|[$%]/.test(shape) && PLACEHOLDER.test(text))
  );
}

function indentAfter({ end }: Statement, code: string): number {
  const next = /.*\n(?: *\n)*( *)\S/y;
  next.lastIndex = end;
  return next.exec(code)?.[1]?.length ?? 0;
}

function at(offset: number, problem: string, suggestion: string): Fault {
  return { message: `The Python does not parse: ${problem}.`, suggestion, offset, length: 1 };
}

function unmatchedMark({ unmatched, start, shape }: Statement, code: string): Fault | undefined {
  if (unmatched === undefined) return undefined;
  const mark = code.charAt(unmatched);
  if (")]}".includes(mark)) {
    // An excerpt may begin inside a bracket.
    const isExcerpt = /,\s*$/.test(code.slice(Math.max(0, start - 200), start)) || /^s:|^n=.*,\)$/.test(shape);
    return isExcerpt ? undefined : at(unmatched, `"${mark}" matches no open bracket`, "Balance the brackets.");
  }
  if ("([{".includes(mark)) {
    // An excerpt may stop after an item, or where a table of data or a comment would begin.
    const isExcerpt = /[,[{]$/.test(shape) || (shape.endsWith("(") && code.includes("#", unmatched));
    return isExcerpt ? undefined : at(unmatched, `"${mark}" is never closed`, "Close it.");
  }
  const isApostrophe = mark === "'" && /\w\w/.test(code.charAt(unmatched - 2) + code.charAt(unmatched - 1));
  const isCutShort =
    code.startsWith(mark.repeat(3), unmatched) || /\.\.\.$/.test(code.slice(unmatched).split("\n", 1)[0] ?? "");
  return isApostrophe || isCutShort
    ? undefined
    : at(unmatched, "the string is never closed", `Add the closing ${mark}.`);
}

/** A `def` or `class` with no body only shows a signature. */
function missingColon({ start, end, shape, unmatched }: Statement, code: string, hasBody: boolean): Fault | undefined {
  if (!hasBody || unmatched !== undefined || !HEADER.test(code.slice(start, end)) || hasOuterColon(shape))
    return undefined;
  return at(end - 1, "a colon is missing at the end of this line", "Add it.");
}

function hasOuterColon(shape: string): boolean {
  let depth = 0;
  for (const token of shape) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    else if (token === ":" && depth === 0) return true;
  }
  return false;
}

/** What makes a clause a whole program, so that it can be parsed without the lines around it. */
const PREFIXES: [clause: RegExp, prefix: string][] = [
  [/^(?:elif|else)\b/, "if a: pass\n"],
  [/^(?:except|finally)\b/, "try: pass\n"],
];

function misparse({ start, end, shape, unmatched }: Statement, code: string): Fault | undefined {
  const text = code.slice(start, end);
  if (unmatched !== undefined || text.length > 20_000 || /^s:|^\+|,$/.test(shape) || OTHER_VERSION.test(text))
    return undefined;
  if (!ODD_SHAPE.test(shape.replace(/([(,])\+(?=[,)])/g, "$1n").replace(/k\+$|k\.+k?/g, "kn")) && !ODD_START.test(text))
    return undefined;

  // The parser takes curly quotes for letters.
  const curly = /[“‘]/.exec(shape)?.[0];
  if (curly)
    return at(start + text.indexOf(curly), `the curly quote ${curly} cannot open a string`, "Use straight quotes.");

  const prefix = PREFIXES.find(([clause]) => clause.test(text))?.[1] ?? "";
  const body = shape.endsWith(":") ? " pass" : HEADER.test(text) && !hasOuterColon(shape) ? ": pass" : "";
  const suffix = text.startsWith("try") ? "\nfinally: pass\n" : "\n";
  const { parser }: typeof Lezer = requireLazily("@lezer/python");
  const cursor = parser.parse(prefix + text + body + suffix).cursor();
  while (!cursor.type.isError) if (!cursor.next()) return undefined;

  const offset = Math.max(0, cursor.from - prefix.length);
  const token = /^(\s*)(\w+|'[^'\n]*'|"[^"\n]*"|\S)/.exec(text.slice(offset));
  if (!token?.[2]) return at(end - 1, "the statement ends too soon", "Finish it, or mark the gap with three dots.");
  const suggestion = "Look for a missing comma, bracket or operator before it.";
  return at(start + offset + (token[1]?.length ?? 0), `${quoted(token[2])} is not expected here`, suggestion);
}

function misindented(statements: Statement[], code: string): Fault | undefined {
  const levels: number[] = [];
  let above: Statement | undefined;
  for (const statement of code.includes("\t") ? [] : statements) {
    const { indent, start } = statement;
    // Lines that end in commas come from inside a bracket, and an excerpt may begin at any depth.
    if (statement.shape.endsWith(",") || /^s:/.test(statement.shape)) return undefined;
    const isDeeper = above !== undefined && indent > above.indent;
    const opensBlock = above?.shape.endsWith(":") || HEADER.test(code.slice(above?.start, above?.end));
    const isDescription = /^[nk]+$|^s$/.test(statement.shape);
    if (isDeeper && !opensBlock && !isDescription)
      return at(start, "this line is indented too far", "Line it up with its block.");
    // Signatures may be listed with no bodies, and a comment may stand for one.
    const lacksBody = above?.shape.endsWith(":") && indent === above.indent && indentAfter(above, code) === indent;
    if (
      lacksBody &&
      HEADER.test(code.slice(above?.start, above?.end)) &&
      !/^(?:@|(?:async )?def |class )/.test(code.slice(start, start + 12))
    ) {
      return at(start, "the body of the line above is not indented", "Indent it.");
    }
    while ((levels.at(-1) ?? -1) > indent) levels.pop();
    if (levels.at(-1) !== indent) {
      if (!isDeeper && levels.length > 0)
        return at(start, "this line's indentation matches no block above", "Line it up with its block.");
      levels.push(indent);
    }
    above = statement;
  }
  return undefined;
}
