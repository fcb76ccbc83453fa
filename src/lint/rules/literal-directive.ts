import { textOf } from "../../parser/tree.js";
import { sibling } from "../page.js";
import { defineRule } from "../rule.js";
import { ADMONITIONS, CODE_DIRECTIVES } from "../vocabulary.js";

const ABOUT_MARKUP = /\b(?:directives?|rst|restructuredtext|sphinx|docutils|markup|docstrings?)\b|\breST\b/i;
const NAMES_RST = /\b(?:restructuredtext|docutils|markup)\b|highlight:: *re?st/i;
/** A directive, or a code block's that is mistyped as well. */
const DIRECTIVE = /^\s*(?:\.\. +([\w-]+)::|(?:\.\. *)?(code-block|sourcecode)::? *[\w+-]*(?:\n|$))/;

export const literalDirective = defineRule({
  name: "literal-directive",
  summary: 'A directive after a paragraph that ends in "::" is shown as literal text.',
  bad: "Set the limit::\n\n  .. code-block:: ini\n\n     volumes = 10\n",
  good: "Set the limit:\n\n.. code-block:: ini\n\n   volumes = 10\n",
  *check(page) {
    let isAboutDirectives: boolean | undefined;
    for (const place of page.all("literal_block")) {
      const { node } = place;
      const name = node.directive ? undefined : directiveOpening(node.value);
      if (!name) continue;
      const before = sibling(place, -1);
      const intro = before?.type === "paragraph" ? before : undefined;
      const isFlush = intro !== undefined && page.indentOf(intro) === page.indentOf(node);
      // A document about RST shows directives on purpose.
      isAboutDirectives ??= isAboutRst(page.text);
      const isShown = isAboutDirectives || (intro && ABOUT_MARKUP.test(textOf(intro)));
      if (!isFlush && (isShown || !(CODE_DIRECTIVES.has(name) || ADMONITIONS.has(name)))) continue;
      yield {
        at: page.firstLineOf(node),
        message: `The "::" above makes this "${name}" directive literal text.`,
        suggestion: "End the paragraph with one colon, and line the directive up with it.",
      };
    }
  },
});

function directiveOpening(text: string): string | undefined {
  const [, name, mistyped] = DIRECTIVE.exec(text) ?? [];
  return name ?? mistyped;
}

/** Web servers and compilers have directives too, so that word is not enough. */
function isAboutRst(text: string): boolean {
  return NAMES_RST.test(text) || (/\bdirectives?\b/i.test(text) && /\b(?:[Ss]phinx|RST|reST)\b/.test(text));
}
