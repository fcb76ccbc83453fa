import type { BlockReader, BlockRule } from "../reader.js";
import { SIMPLE_NAME } from "../text/characters.js";
import { readComment } from "./comment.js";
import { readDirective } from "./directive.js";
import { readFootnote } from "./footnote.js";
import { readSubstitution } from "./substitution.js";
import { readAnonymousTarget, readTarget } from "./target.js";

const START = /^(?:\.\.|__)(?: +|$)/;

interface Construct {
  noun: string;
  pattern: RegExp;
  /** Returns false if the block is a comment after all. */
  read(reader: BlockReader, match: RegExpExecArray): boolean;
}

const CONSTRUCTS: readonly Construct[] = [
  { noun: "target", pattern: /^__ */, read: readAnonymousTarget },
  { noun: "target", pattern: /^\.\. +_(?! |$)/, read: readTarget },
  { noun: "substitution definition", pattern: /^\.\. +\|(?! |$)/, read: readSubstitution },
  { noun: "directive", pattern: new RegExp(`^\\.\\. +(${SIMPLE_NAME}) ?::(?: +|$)`, "u"), read: readDirective },
  { noun: "footnote", pattern: new RegExp(`^\\.\\. +\\[([#*]|#?${SIMPLE_NAME})\\](?: +|$)`, "u"), read: readFootnote },
];

/** Blocks that start with two dots, and anonymous targets. They need no blank lines between them. */
export const explicitMarkup: BlockRule = {
  starts: "._",
  pattern: START,
  read(reader, start) {
    const noun = readConstruct(reader, start);
    if (!reader.match(START)) reader.expectBlank(noun);
    return true;
  },
};

function readConstruct(reader: BlockReader, start: RegExpExecArray): string {
  for (const { noun, pattern, read } of CONSTRUCTS) {
    const match = pattern.exec(start.input);
    if (match && read(reader, match)) return noun;
  }
  readComment(reader, start[0].length);
  return "comment";
}
