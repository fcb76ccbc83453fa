import { textOf } from "../../parser/tree.js";
import { sibling } from "../page.js";
import { defineRule } from "../rule.js";
import { ADMONITIONS, CODE_DIRECTIVES } from "../vocabulary.js";

const ABOUT_MARKUP = /\b(?:directives?|rst|restructuredtext|sphinx|docutils|markup|docstrings?)\b|\breST\b/i;
const ABOUT_DIRECTIVES = /\b(?:directives?|restructuredtext|markup)\b|highlight:: *re?st/i;

export const literalDirective = defineRule({
  name: "literal-directive",
  summary: 'A directive after a paragraph that ends in "::" is shown as literal text.',
  bad: "Set the limit::\n\n  .. code-block:: ini\n\n     volumes = 10\n",
  good: "Set the limit:\n\n.. code-block:: ini\n\n   volumes = 10\n",
  *check(page) {
    let isAboutDirectives: boolean | undefined;
    for (const place of page.all("literal_block")) {
      const { node } = place;
      const name = node.directive ? undefined : /^\s*\.\. +([\w-]+)::/.exec(node.value)?.[1];
      if (!name) continue;
      const before = sibling(place, -1);
      const intro = before?.type === "paragraph" ? before : undefined;
      const isFlush = intro !== undefined && page.indentOf(intro) === page.indentOf(node);
      // A document about RST shows directives on purpose.
      isAboutDirectives ??= ABOUT_DIRECTIVES.test(page.text);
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
