import { normalizeName } from "../../names.js";
import type { Reference } from "../../tree.js";
import { unknownRole } from "../roles.js";
import { isSpace, SIMPLE_NAME } from "../text/characters.js";
import { applyEscapes, joinAddress } from "../text/escapes.js";
import { findAddress, withMailto } from "./addresses.js";
import { END_BOUNDARY, mayEnd, mayStart, nameStart } from "./boundaries.js";
import { afterUnderscores } from "./delimited.js";
import type { Delimited, InlineRun } from "./run.js";

const ROLE_SUFFIX = new RegExp(`:${SIMPLE_NAME}:_{0,2}${END_BOUNDARY}`, "uy");

const BACKQUOTED: Delimited = {
  noun: "a link or interpreted text",
  open: "`",
  close: "`",
  endAt(text, at) {
    const before = text.charCodeAt(at - 1);
    if ((before === 0 || isSpace(before)) && text[at - 2] !== "\0") return -1;
    ROLE_SUFFIX.lastIndex = at + 1;
    if (text[at + 1] === ":" && ROLE_SUFFIX.test(text)) return ROLE_SUFFIX.lastIndex;
    const end = afterUnderscores(text, at + 1);
    return mayEnd(text, end) ? end : -1;
  },
};

/** Reads text in single backticks: interpreted text, with a role before or behind it or none, or a phrase reference. */
export function readBackquoted(run: InlineRun, at: number): boolean {
  const { text } = run;
  if (text[at + 1] === "`") return false;
  const start = roleStart(run, at);
  if (!run.opens(start, at + 1)) return false;
  const found = start === at && run.skipsQuoted(at, at + 1) ? undefined : run.findClose(BACKQUOTED, at);
  if (!found) return true;

  const { close, end } = found;
  const prefix = text.slice(start, at);
  const suffix = text.slice(close + 1, end);
  if (prefix && suffix.startsWith(":")) {
    const message = "This text has a role both before and behind it.";
    run.addProblem(start, end, { rule: "invalid-role", message, suggestion: "Keep one of the two." });
  } else if (!suffix.endsWith("_")) {
    addInterpreted(run, (prefix || suffix).slice(1, -1).toLowerCase(), start, at + 1, close, end);
  } else if (prefix || suffix.startsWith(":")) {
    const message = "This text has a role, and also the underscore of a link.";
    run.addProblem(start, end, { rule: "invalid-role", message, suggestion: "Remove the underscore, or the role." });
  } else {
    addPhraseReference(run, at, close, end);
  }
  return true;
}

/** Where the `:role:` before the backtick starts, or the backtick's own place. */
function roleStart({ text, from }: InlineRun, at: number): number {
  if (text[at - 1] !== ":") return at;
  const name = nameStart(text, at - 1, from);
  return name < at - 1 && text[name - 1] === ":" && mayStart(text, name - 1, from) ? name - 1 : at;
}

function addInterpreted(run: InlineRun, name: string, start: number, inside: number, close: number, end: number): void {
  const content = run.textNode(inside, close);
  const written = run.passage.text.slice(inside, close);
  const position = run.position(start, end);
  if (name === "") run.add(start, end, { type: "title_reference", written, children: [content], position });
  else run.add(start, end, (run.state.dialect.roles.get(name) ?? unknownRole)({ name, content, written, position }));
}

function addPhraseReference(run: InlineRun, start: number, close: number, end: number): void {
  const anonymous = end === close + 3;
  const position = run.position(start, end);
  const open = embeddedStart(run.text, start + 1, close);
  if (open === undefined) {
    const words = run.textNode(start + 1, close);
    const link = anonymous ? { anonymous } : { refname: normalizeName(words.value) };
    run.add(start, end, { type: "reference", ...link, children: [words], position });
    return;
  }
  const link = embeddedLink(run.text.slice(open + 1, close - 1));
  let wordsEnd = open;
  while (wordsEnd > start + 1 && " \n".includes(run.text.charAt(wordsEnd - 1))) wordsEnd--;
  const words =
    wordsEnd > start + 1
      ? run.textNode(start + 1, wordsEnd)
      : run.textNode(open + 1, close - 1, link.refuri ?? link.refname);
  run.add(start, end, { type: "reference", ...link, children: [words], position });
  if (anonymous) return;
  run.add(end, end, {
    type: "target",
    names: [normalizeName(words.value)],
    embedded: true,
    ...link,
    children: [],
    position,
  });
}

/** The "<" of an address or alias that ends the phrase, as in `words <address>`_. */
function embeddedStart(text: string, from: number, to: number): number | undefined {
  const last = text.charCodeAt(to - 2);
  if (text[to - 1] !== ">" || last === 0 || isSpace(last)) return undefined;
  let open = to - 2;
  while (open >= from && !("<>".includes(text.charAt(open)) && text[open - 1] !== "\0")) open--;
  if (open < from || open === to - 2 || text[open] !== "<" || isSpace(text.charCodeAt(open + 1))) return undefined;
  return open === from || " \n".includes(text.charAt(open - 1)) ? open : undefined;
}

function embeddedLink(marked: string): Pick<Reference, "refname" | "refuri"> {
  const isAlias = marked.endsWith("_") && !/[\0\\]_$/.test(marked) && findAddress(marked, 0)?.start !== 0;
  if (isAlias) return { refname: normalizeName(applyEscapes(marked.slice(0, -1))) };
  return { refuri: withMailto(joinAddress(marked)).replace(/\\_$/, "_") };
}
