import { defineRule } from "../rule.js";
import { compareWithTemplate } from "../template/comparison.js";
import { EXAMPLE_SPEC, EXAMPLE_TEMPLATE } from "../template/example.js";
import { BLANK } from "../template/template.js";

export const templateUnknownSection = defineRule({
  name: "template-unknown-section",
  markdown: true,
  summary: "A document's main sections are those of its template. Subsections are free.",
  bad: `${EXAMPLE_SPEC}\nRisks\n-----\n\nFew.\n`,
  good: `${EXAMPLE_SPEC}\nRisks\n~~~~~\n\nFew.\n`,
  beside: EXAMPLE_TEMPLATE,
  *check(page) {
    const governance = page.options.template;
    if (!governance) return;
    const { template, outline, isCustom } = governance;
    for (const heading of compareWithTemplate(outline, template).unknown) {
      // Without a lone top section, the first heading is the document's title.
      if (heading.depth > 1 || heading.title.file || (!outline.title && heading === outline.headings[0])) continue;
      const invitesOwn = template.sections.some(({ parentKey, text }) => parentKey === undefined && BLANK.test(text));
      if (invitesOwn || /^appendi[xc]/.test(heading.key) || isCustom(heading.key)) continue;
      yield {
        at: page.spanOf(heading.title),
        message: `"${heading.text}" is not a section of ${template.path}.`,
        suggestion: "Make it a subsection of one that is.",
      };
    }
  },
});
