import type { Document } from "../document.js";
import { childrenOf, type Directive, type LiteralBlock, type Node, textOf, walk } from "../tree.js";

/** A mistake in the markup that would keep a case, or a part of one, from running. */
export interface Slip {
  node: Node;
  /** Completes "This case would not run: …". */
  why: string;
  section: string;
}

const MENTIONS_CASE = /:class(?:es)?:[\w\t :-]{0,80}\bcase\b/;
const CLASS_OPTION = /^\s*:class(?:es)?:+(?:.*\s)?case(?:\s|$)/m;
const CODE_DIRECTIVE = /^(?:\.\. +)?(?:code|code-block|sourcecode)\b[ :]/;
/** `case` as an argument, or as the value of a misspelt option. */
const MISPLACED_CLASS = /^.* case\b|\n *:\w+: *case(?:\n|$)/;
const CASE_FENCE = /^ {0,3}(`{3,}|~{3,}) *\w+ +case(?: |$)/m;

const isCase = (node: Node): boolean => node.type === "literal_block" && node.classes?.includes("case") === true;
const hasSteps = (text: string): boolean =>
  text.includes("steps:") && /^ *steps:/m.test(text) && /\b(?:call|transcript):/.test(text);

function slipInDirective(node: Directive, { format }: Document): string | undefined {
  const { name, unknown, options, value = "" } = node;
  if (format === "markdown") {
    return name === "raw" && CASE_FENCE.test(value) ? "it is part of the HTML above. Add a blank line." : undefined;
  }
  const hasClass = options.class?.split(/\s+/).includes("case");
  if (hasClass && /^(?:literal)?include$/.test(name)) return "its file was not included.";
  if (!unknown) return undefined;
  if (hasClass && /^(?:yaml|console)\b/.test(node.arguments[0] ?? "")) return `"${name}" is not a code directive.`;
  return CLASS_OPTION.test(value)
    ? `it is inside "${name}", an unknown directive. Declare that under "parser" in the settings.`
    : undefined;
}

function slipInFence({ value, position }: LiteralBlock, { source }: Document): string | undefined {
  const start = position.start.offset ?? 0;
  const [, fence, info = ""] = /^(`{3,}|~{3,})(.*)/.exec(source.text.slice(start, start + 200)) ?? [];
  if (!fence) return undefined;
  // A block that only shows a case has a longer fence than the case's.
  if (CASE_FENCE.exec(value)?.[1]?.startsWith(fence)) return "the code block before it is not closed.";
  const words = info.replace(/"[^"]*"/g, "").split(/[\s,.{}]+/);
  const isMeant = words.some((word) => /^cases?$/i.test(word)) || /^(?::[\w-]+:.*\n)*:class: case\b/.test(value);
  return isMeant && (hasSteps(value) || /^\$ /m.test(value))
    ? 'its fence must read "yaml case NAME" or "console case NAME".'
    : undefined;
}

function slipInCode({ directive, value, classes }: LiteralBlock): string | undefined {
  if (!directive) return undefined;
  if (/^(?::[\w-]+:.*\n)*:class: case\b/.test(value)) return "a blank line parts its options from its directive.";
  const near = classes?.find((name) => /^(?:test-?)?cases?$/.test(name));
  return near && hasSteps(value) ? `its class is "${near}", not "case".` : undefined;
}

/** A line that is indented too little ends the block, and the steps from there on would be lost. */
function isCutShort(block: Node, next: Node | undefined): boolean {
  if (!next || next.file !== block.file || next.position.start.line !== block.position.end.line + 1) return false;
  return next.type === "bullet_list" || /^(?:- |\$ |\w+:\s)/.test(textOf(next));
}

function slipIn(node: Node, next: Node | undefined, document: Document): string | undefined {
  switch (node.type) {
    case "system_message":
      if (CLASS_OPTION.test(node.value)) return "its directive is faulty. Is there a blank line after the options?";
      return CODE_DIRECTIVE.test(node.value) && MISPLACED_CLASS.test(node.value)
        ? 'its directive is faulty. The line after it must read ":class: case".'
        : undefined;
    case "comment":
      // A case inside a comment is switched off on purpose; one that starts the comment is a slip.
      return CODE_DIRECTIVE.test(node.value) && !node.value.startsWith("..") && CLASS_OPTION.test(node.value)
        ? 'its directive reads as a comment. Write ".. code:: yaml", with two colons and a space.'
        : undefined;
    case "directive":
      return slipInDirective(node, document);
    case "literal_block":
      if (!isCase(node)) return document.format === "markdown" ? slipInFence(node, document) : slipInCode(node);
      return document.format === "rst" && isCutShort(node, next)
        ? `line ${node.position.end.line + 1} is indented too little to be part of it.`
        : undefined;
    case "field":
      return /^class\n\ncase(?:\n|$)/.test(textOf(node)) ? "its options are not part of a code directive." : undefined;
    default:
      return undefined;
  }
}

/** Whether this is an `include` of markup that could not be read. */
function isFailedInclude(node: Node, { messages }: Document): boolean {
  if (node.type !== "directive" || node.name !== "include") return false;
  if ("literal" in node.options || "code" in node.options) return false;
  return messages.some(({ file, position }) => file === node.file && position.start.line === node.position.start.line);
}

/** Finds the blocks that were plainly meant as cases. None of them may vanish from a green run. */
export function findSlips(document: Document): Slip[] {
  const { tree, source, format, dependencies } = document;
  // Most documents have nothing to do with cases, and one look at their text tells.
  const mayHaveCases =
    format === "markdown" ? /case/i.test(source.text) : MENTIONS_CASE.test(source.text) || hasSteps(source.text);
  if (!mayHaveCases && dependencies.length === 0) return [];

  const slips: Slip[] = [];
  const includes: Slip[] = [];
  let section = "";
  let hasCases = false;
  walk(tree, (node, parent, index) => {
    if (node.type === "title" && parent?.type === "section") section = textOf(node);
    hasCases ||= isCase(node);
    const why = slipIn(node, parent && childrenOf(parent)[index + 1], document);
    if (why) slips.push({ node, why, section });
    else if (isFailedInclude(node, document)) {
      includes.push({ node, why: "a file that may hold cases was not included.", section });
    }
    return !why && node.type !== "paragraph";
  });
  // In a document with no cases, a missing include is only the linter's business.
  return hasCases ? [...slips, ...includes] : slips;
}
