import { pointIn } from "../../parser/tree.js";
import { defineRule } from "../rule.js";
import { CODE_DIRECTIVES } from "../vocabulary.js";

const OPTION = /^\s*(:(?:linenos|caption|emphasize-lines|lineno-start|number-lines|dedent|name|class):)(?:\s|$)/;

export const strayOption = defineRule({
  name: "stray-option",
  summary: "A code block's option below a blank line is shown as code.",
  bad: ".. code-block:: ini\n\n   :caption: Quotas\n\n   volumes = 10\n",
  good: ".. code-block:: ini\n   :caption: Quotas\n\n   volumes = 10\n",
  *check(page) {
    for (const { node } of page.all("literal_block")) {
      if (!CODE_DIRECTIVES.has(node.directive ?? "") || /^(?:re?st|restructuredtext)$/i.test(node.language ?? ""))
        continue;
      const option = OPTION.exec(node.value)?.[1];
      if (!option) continue;
      const start = page.lines.offsetOf(pointIn(node, node.value.indexOf(option)));
      yield {
        at: { start, end: start + option.length },
        message: `"${option}" is shown as code, because a blank line parts it from its directive.`,
        suggestion: "Put the options right below the directive, and the blank line after them.",
      };
    }
  },
});
