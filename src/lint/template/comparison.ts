import { nearestName } from "../../parser/names.js";
import type { Heading, Outline } from "./outline.js";
import type { Template, TemplateSection } from "./template.js";

export interface Comparison {
  /** The required sections that the document lacks, each with the heading that seems to be meant for it. */
  missing: { section: TemplateSection; renamed: Heading | undefined }[];
  /** The document's headings that stand for none of the template's. */
  unknown: Heading[];
}

export function compareWithTemplate(outline: Outline, template: Template): Comparison {
  const unknown = outline.headings.filter((heading) => !template.keys.has(heading.key));
  const missing: Comparison["missing"] = [];
  for (const section of template.sections) {
    if (section.optional || outline.keys.has(section.key)) continue;
    const key = nearestName(
      section.key,
      unknown.map((heading) => heading.key),
    );
    const index = unknown.findIndex((heading) => (key ? heading.key === key : isShortFor(heading, section)));
    missing.push({ section, renamed: index < 0 ? undefined : unknown.splice(index, 1)[0] });
  }
  return { missing, unknown };
}

/** As "Alternatives" is for "Alternatives and history". */
function isShortFor({ key, text, parent }: Heading, section: TemplateSection): boolean {
  return (
    key !== "" && parent?.key === section.parentKey && section.text.toLowerCase().startsWith(`${text.toLowerCase()} `)
  );
}
