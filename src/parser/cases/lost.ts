import type { Document } from "../document.js";
import type { CaseFixture } from "../fixtures/types.js";
import type { SpecEntry } from "../project.js";
import { type Node, textOf, walk } from "../tree.js";
import { hashOf } from "./case-block.js";

const CLASS_OPTION = /^\s*:class(?:es)?:+(?:.*\s)?case(?:\s|$)/m;

/** Why a node that holds the option `:class: case` is not a case, if it was plainly meant as one. */
function whyLost(node: Node): string | undefined {
  switch (node.type) {
    case "system_message":
      return CLASS_OPTION.test(node.value)
        ? "its directive is faulty. Is there a blank line after the options?"
        : undefined;
    case "comment":
      // A case inside a comment is switched off on purpose; one that starts the comment is a slip.
      return /^(?:code|code-block|sourcecode)\b[ :]/.test(node.value) && CLASS_OPTION.test(node.value)
        ? 'its directive reads as a comment. Write ".. code:: yaml", with two colons and a space.'
        : undefined;
    case "directive":
      return node.unknown &&
        /^(?:yaml|console)\b/.test(node.arguments[0] ?? "") &&
        node.options.class?.split(/\s+/).includes("case")
        ? `"${node.name}" is not a code directive.`
        : undefined;
    case "literal_block":
      return node.directive && !node.classes?.includes("case") && /^(?::[\w-]+:.*\n)*:class: case\b/.test(node.value)
        ? "a blank line parts its options from its directive."
        : undefined;
    case "field":
      return textOf(node) === "class\n\ncase" ? "its options are not part of a code directive." : undefined;
    default:
      return undefined;
  }
}

/** A slip in the markup must not make a case vanish from a green run, so each such block becomes a faulty case. */
export function findLostCases({ id, path, tree }: Document): SpecEntry[] {
  const lost: SpecEntry[] = [];
  let section = "";
  walk(tree, (node, parent) => {
    if (node.type === "title" && parent?.type === "section") section = textOf(node);
    const why = whyLost(node);
    if (!why) return node.type !== "paragraph";
    const { start, end } = node.position;
    const name = `lost-case-${lost.length + 1}`;
    const script = { variables: {}, steps: [], transcripts: {} };
    const fixture: CaseFixture = {
      ...{ id: `${id}#${name}`, kind: "case", path, line: start.line, endLine: end.line, section },
      ...{ covers: [], requirements: [], ...script, stepLines: [], hash: hashOf(script, why) },
      faults: [{ message: `This case would not run: ${why}`, line: start.line, column: start.column }],
    };
    lost.push({ fixture, node, names: [name] });
    return false;
  });
  return lost;
}
