import { messageIn } from "../fixtures/rules.js";
import type { Message } from "../message.js";
import type { Node } from "../tree.js";
import { languageOf } from "./language.js";
import { firstFault } from "./python/faults.js";

const DIFF = /^(?:@@ |[-+](?: |$|[A-Za-z@#]))/m;
const SHOWS_ERROR = /SyntaxError|IndentationError|TabError/;
const PROMPT = /^ *(?:>>>|\.\.\.)(?: |$)/;

/**
 * The first syntax error in each block that is labelled as Python, or is a doctest. Blocks that were read as data are
 * left out, since extraction has reported their mistakes.
 */
export function pythonSyntaxMessages(entries: { fixture: { kind: string; format?: string }; node: Node }[]): Message[] {
  return entries.flatMap(({ fixture, node }) => {
    if (fixture.kind !== "example" || fixture.format !== undefined) return [];
    if (node.type !== "literal_block" && node.type !== "doctest_block") return [];
    const code = codeOf(node.value, languageOf(node));
    const fault = code === undefined ? undefined : firstFault(code);
    return fault ? [messageIn(node, "python-syntax", fault)] : [];
  });
}

/** Spaces take the place of a doctest's prompts and output, so that offsets hold. */
function codeOf(text: string, language: string): string | undefined {
  if ((language !== "python" && language !== "pycon") || SHOWS_ERROR.test(text)) return undefined;
  if (!/^ *>>>/m.test(text))
    return language === "pycon" || DIFF.test(text) || /^(?:Traceback|In \[)/m.test(text) ? undefined : text;
  let inInput = false;
  const lines = text.split("\n").map((line) => {
    const prompt = PROMPT.exec(line)?.[0];
    inInput = prompt !== undefined && (inInput || prompt.includes(">"));
    return prompt && inInput ? " ".repeat(prompt.length) + line.slice(prompt.length) : " ".repeat(line.length);
  });
  return lines.join("\n");
}
