import { quote, squeeze } from "../../names.js";
import { type Block, type Inline, type Node, type SubstitutionDefinition, walk } from "../../tree.js";
import type { Substituting } from "../directives/definition.js";
import type { BlockReader } from "../reader.js";
import { SIMPLE_NAME } from "../text/characters.js";
import { applyEscapes, markEscapes } from "../text/escapes.js";
import { runDirective } from "./directive.js";

const NAME = /^(.+?)(?<![\s\0])\|(?:\s+|$)/s;
const DIRECTIVE = new RegExp(`^(${SIMPLE_NAME})::(?: +|$)`, "mu");
const FORM = 'Write ".. |name| replace:: text", or use the image, unicode or date directive.';

export function readSubstitution(reader: BlockReader, [marker]: RegExpExecArray): boolean {
  const { lines, row } = reader;
  const block = lines.afterMarker(row, marker.length);
  const passage = block.passage();
  const head = NAME.exec(markEscapes(passage.text));
  if (!head) {
    const message = "This starts like a substitution definition, but no bar and space end its name.";
    reader.reportRow(row, { rule: "invalid-substitution", message, suggestion: FORM });
    return false;
  }
  const name = squeeze(applyEscapes(head[1] ?? ""));
  const reject = (problem: string, suggestion = FORM, at = lines.position(row, row + 1)) => {
    const message = `The substitution ${quote(name)} ${problem}.`;
    reader.reject(row, at, { rule: "invalid-substitution", message, suggestion });
    return true;
  };
  // A blank line ends a definition that has nothing behind its name.
  reader.row =
    head[0].startsWith("\n\n", lines.text(row).length - marker.length) && lines.text(row).endsWith("|")
      ? row + 1
      : block.to;
  if (reader.row < block.to) return reject("is empty");
  const start = DIRECTIVE.exec(passage.text.slice(head[0].length));
  if (start?.index !== 0) return reject("has no directive to give its content");

  const origin = passage.origin(head[0].length);
  let first = row;
  while (lines.end(first) < origin) first++;
  const body = lines.afterMarker(first, origin - lines.start(first) + start[0].length);
  const substitution: Substituting = { name, content: [] };
  const blocks = runDirective(reader, row, start[1] ?? "", body, substitution);
  for (const other of blocks) {
    if (other.type === "directive") other.substitution = name;
    reader.blocks.push(other);
  }
  if (blocks.some(explainsItself)) return true;

  const { content, ...attributes } = substitution;
  if (content.length === 0) return blocks.length > 0 ? reportBlocks(reader, row, name) : reject("is empty");
  const unique = findUnique(content);
  if (unique) {
    const suggestion =
      'Define links apart, as in ".. _name: address", and keep footnotes and targets in the text itself.';
    return reject("holds markup that may appear only once, or is faulty", suggestion, unique.position);
  }
  const position = reader.since(row);
  const definition: SubstitutionDefinition = {
    type: "substitution_definition",
    ...attributes,
    children: content,
    position,
  };
  reader.blocks.push(definition);
  return true;
}

/** A directive that failed has been reported, and one like `raw` defines the substitution when it is resolved. */
function explainsItself(block: Block): boolean {
  return block.type === "system_message" || block.type === "directive";
}

function reportBlocks(reader: BlockReader, row: number, name: string): boolean {
  const message = `The substitution ${quote(name)} is defined by a directive that gives a block, not inline content.`;
  reader.reportRow(row, { rule: "invalid-substitution", message, suggestion: FORM });
  return true;
}

/** A substitution may be used many times, so it cannot hold what has an identity or is matched by its order. */
function findUnique(content: readonly Inline[]): Node | undefined {
  let found: Node | undefined;
  for (const inline of content) {
    walk(inline, (node) => {
      const counted = node.type === "footnote_reference" || node.type === "citation_reference" || "anonymous" in node;
      if (counted || node.type === "problematic" || (node.names && !("refname" in node))) found ??= node;
    });
  }
  return found;
}
