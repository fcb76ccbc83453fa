import type { Classifier, Inline, Term } from "../../tree.js";
import type { ParseState } from "../state.js";
import type { Passage } from "../text/passage.js";
import { readBackquoted } from "./backquoted.js";
import { readEmphasis, readInlineTarget, readLiteral, readSubstitutionReference } from "./delimited.js";
import { readReference } from "./references.js";
import { InlineRun } from "./run.js";

const MAYBE_MARKUP = /[*`|_\\@]|:\S/;
const TRIGGER = /[*`|_]/g;

/** Reads the markup that the character at `at` belongs to, if any. Those for one character are tried in order. */
type InlineRule = (run: InlineRun, at: number) => boolean;

const RULES: Record<string, readonly InlineRule[]> = {
  "*": [readEmphasis],
  "`": [readLiteral, readBackquoted],
  "|": [readSubstitutionReference],
  _: [readReference, readInlineTarget],
};

export function parseInline(passage: Passage, state: ParseState): Inline[] {
  const { text } = passage;
  if (MAYBE_MARKUP.test(text)) return scan(new InlineRun(passage, state));
  return text === "" ? [] : [{ type: "text", value: text, position: passage.position() }];
}

/** The term of a definition, then a classifier for each " : " in its plain text. */
export function parseTerm(passage: Passage, state: ParseState): (Term | Classifier)[] {
  const dividers: number[] = [];
  const nodes = scan(new InlineRun(passage, state, dividers));
  return [0, ...dividers].map((from, index) => {
    const children = nodes.slice(from, dividers[index]);
    const end = children.at(-1)?.position.end ?? passage.point(passage.text.length);
    const position = { start: children[0]?.position.start ?? end, end };
    return { type: index === 0 ? "term" : "classifier", children, position };
  });
}

function scan(run: InlineRun): Inline[] {
  const { text } = run;
  for (let next = 0; ; ) {
    TRIGGER.lastIndex = next;
    if (!TRIGGER.test(text)) return run.finish();
    const at = TRIGGER.lastIndex - 1;
    for (const rule of RULES[text.charAt(at)] ?? []) if (rule(run, at)) break;
    next = Math.max(at + 1, run.from);
  }
}
