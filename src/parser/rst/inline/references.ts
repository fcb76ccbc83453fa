import { normalizeName } from "../../names.js";
import type { FootnoteReference } from "../../tree.js";
import { mayEnd, mayStart, nameStart } from "./boundaries.js";
import { afterUnderscores } from "./delimited.js";
import type { InlineRun } from "./run.js";

/** Reads the reference that the underscore at `at` ends: `name_`, `name__` or `[label]_`. */
export function readReference(run: InlineRun, at: number): boolean {
  const { text, from } = run;
  if (text[at - 1] === "]") return mayEnd(text, at + 1) && readLabelled(run, at - 1);
  const end = afterUnderscores(text, at);
  if (!mayEnd(text, end)) return false;
  let start = nameStart(text, at, from);
  while (start < at && !mayStart(text, start, from)) start++;
  if (start === at) return false;
  const words = run.textNode(start, at);
  const position = run.position(start, end);
  if (end === at + 2) run.add(start, end, { type: "reference", anonymous: true, children: [words], position });
  else run.add(start, end, { type: "reference", refname: normalizeName(words.value), children: [words], position });
  return true;
}

function readLabelled(run: InlineRun, close: number): boolean {
  const { text, from } = run;
  const name = nameStart(text, close, from);
  const mark = text[name - 1];
  const auto = mark === "#" || (mark === "*" && name === close) ? mark : undefined;
  const start = name - (auto ? 2 : 1);
  if (start === close - 1 || text[start] !== "[" || !mayStart(text, start, from)) return false;

  const label = run.textNode(name, close);
  const refname = normalizeName(label.value);
  const position = run.position(start, close + 2);
  if (auto) {
    const reference: FootnoteReference = { type: "footnote_reference", auto, children: [], position };
    if (refname) reference.refname = refname;
    run.add(start, close + 2, reference);
  } else {
    const type = /^\d+$/.test(refname) ? "footnote_reference" : "citation_reference";
    run.add(start, close + 2, { type, refname, children: [label], position });
  }
  return true;
}
