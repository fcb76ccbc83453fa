import { groupBy } from "../../parser/group-by.js";
import type { Page } from "../page.js";
import { defineRule, type Span } from "../rule.js";
import { compareWithTemplate } from "../template/comparison.js";
import { EXAMPLE_SPEC, EXAMPLE_TEMPLATE } from "../template/example.js";
import type { Outline } from "../template/outline.js";

export const templateMissingSection = defineRule({
  name: "template-missing-section",
  markdown: true,
  summary: "A document has each section of its template that is not optional.",
  bad: EXAMPLE_SPEC.slice(0, EXAMPLE_SPEC.indexOf("\nTesting")),
  good: EXAMPLE_SPEC,
  beside: EXAMPLE_TEMPLATE,
  *check(page) {
    const governance = page.options.template;
    if (!governance) return;
    const { template, outline, isForgone, isOftenForgone } = governance;
    const { missing } = compareWithTemplate(outline, template);
    for (const { section, renamed } of missing) {
      if (!renamed || renamed.title.file) continue;
      const message = `${template.path} calls this section "${section.text}".`;
      yield { at: page.spanOf(renamed.title), message, suggestion: "Give it that title." };
    }
    // A subsection is asked for only where its section is.
    const wanted = missing
      .flatMap(({ section, renamed }) => (renamed ? [] : [section]))
      .filter(({ key, parentKey }) => (parentKey === undefined || outline.keys.has(parentKey)) && !isForgone(key));
    for (const [parentKey, sections] of groupBy(wanted, (section) => section.parentKey)) {
      const titles = sections.map((section) => `"${section.text}"`).join(", ");
      const [noun, verb, them] = sections.length > 1 ? ["sections", "are", "them"] : ["section", "is", "it"];
      yield {
        at: placeUnder(page, outline, parentKey),
        message: `The ${noun} ${titles} of ${template.path} ${verb} missing.`,
        suggestion: `Add ${them}, if only to say "None".`,
        severity: parentKey !== undefined && sections.every(({ key }) => isOftenForgone(key)) ? "info" : "warning",
      };
    }
  },
});

function placeUnder(page: Page, { title, headings }: Outline, parentKey: string | undefined): Span {
  const parent = headings.find((heading) => heading.key === parentKey)?.title ?? title ?? headings[0]?.title;
  return parent && !parent.file ? page.spanOf(parent) : page.lines.at(1);
}
