import { nearestName } from "../../parser/names.js";
import type { Governance } from "./governance.js";
import type { Heading } from "./outline.js";
import type { TemplateSection } from "./template.js";

export interface Comparison {
  /** The sections that the document lacks, each with the heading that seems to be meant for it. */
  missing: { section: TemplateSection; renamed: Heading | undefined }[];
  /** The document's headings that stand for none of the template's. */
  unknown: Heading[];
}

export function compareWithTemplate({ template, outline }: Governance): Comparison {
  const present = new Set(outline.headings.map((heading) => heading.key));
  const known = new Set(template.sections.map((section) => section.key));
  const unknown = outline.headings.filter((heading) => !known.has(heading.key));
  const missing = template.sections
    .filter((section) => !present.has(section.key))
    .map((section) => {
      const key = nearestName(
        section.key,
        unknown.map((heading) => heading.key),
      );
      return { section, renamed: unknown.find((heading) => heading.key === key) };
    });
  return { missing, unknown: unknown.filter((heading) => !missing.some(({ renamed }) => renamed === heading)) };
}
