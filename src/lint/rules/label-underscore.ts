import { following } from "../page.js";
import { defineRule } from "../rule.js";
import { isDirective } from "../vocabulary.js";

export const labelUnderscore = defineRule({
  name: "label-underscore",
  summary: "A label without its underscore is a comment, so nothing can refer to it.",
  bad: ".. quota-limits:\n\nLimits\n======\n",
  good: ".. _quota-limits:\n\nLimits\n======\n",
  *check(page) {
    for (const place of page.all("comment")) {
      const name = /^([a-z][a-z\d]*(?:[-_.][a-z\d]+)*)_?:$/.exec(place.node.value.trim())?.[1];
      if (!name || isDirective(name) || /^(?:todo|fixme|specproof-.*)$/.test(name)) continue;
      if (following(place)?.type !== "section") continue;
      yield {
        at: page.firstLineOf(place.node),
        message: `This is a comment, not the label "${name}".`,
        suggestion: `Write ".. _${name}:".`,
      };
    }
  },
});
