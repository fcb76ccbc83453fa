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
    const { template, outline, isForgone } = governance;
    const missing = compareWithTemplate(governance).missing.filter(({ section }) => !section.optional);
    const absent = new Set(missing.filter(({ renamed }) => !renamed).map(({ section }) => section.key));
    for (const { section, renamed } of missing) {
      // A section that is missing takes its subsections with it.
      if (absent.has(section.parentKey ?? "") || isForgone(section.key)) continue;
      const before = template.sections[template.sections.indexOf(section) - 1];
      yield {
        at: renamed ? page.spanOf(renamed.title) : placeUnder(page, outline, section.parentKey),
        message: `The section "${section.text}" of ${template.path} is missing.`,
        suggestion: renamed ? `Rename "${renamed.text}".` : `Add it${before ? ` after "${before.text}"` : ""}.`,
      };
    }
  },
});

function placeUnder(page: Page, { title, headings }: Outline, parentKey: string | undefined): Span {
  const parent = headings.find((heading) => heading.key === parentKey)?.title ?? title ?? headings[0]?.title;
  return parent && !parent.file ? page.spanOf(parent) : page.lines.at(1);
}
