import { quote, squeeze } from "../../parser/names.js";
import { type Paragraph, textOf } from "../../parser/tree.js";
import { isInside, type Page, type Place } from "../page.js";
import { defineRule } from "../rule.js";
import { EXAMPLE_SPEC, EXAMPLE_TEMPLATE } from "../template/example.js";
import { BLANK } from "../template/template.js";

/** How a template speaks to the author. What else it says, such as a licence, may be meant to stay. */
const INSTRUCTION =
  /^(?:please|describe|explain|discuss|list|include|add|state|specify|provide|give|write|replace|fill|summari[sz]e|outline|say|tell|put|here is where|a (?:detailed|short|brief) (?:description|summary)|introduction paragraph|todo|tbd)\b|\b(?:goes|go) here\b/i;
const STAND_IN_TITLE = /\b(?:title|example|template|your|name)\b|[<[{]/i;

export const templatePlaceholder = defineRule({
  name: "template-placeholder",
  markdown: true,
  summary: "A template's blanks are filled in, and its instructions are removed.",
  bad: EXAMPLE_SPEC.replace("Unit tests.", "<which tests>"),
  good: EXAMPLE_SPEC,
  beside: EXAMPLE_TEMPLATE,
  *check(page) {
    if (!page.options.template) return;
    const { template, outline } = page.options.template;
    const left = (text: string) => ({
      message: `${quote(text)} is left over from ${template.path}.`,
      suggestion: "Replace it with your own text, or remove it.",
    });
    const title = outline.title && !outline.title.file && textOf(outline.title);
    if (outline.title && title && title === template.title && STAND_IN_TITLE.test(title)) {
      yield { at: page.spanOf(outline.title), ...left(title) };
    }
    const starts = new Set(Array.from(template.paragraphs, (text) => text.slice(0, 4)));
    const isCopied = ({ node }: Place<Paragraph>) => {
      const [first] = node.children;
      if (first?.type === "text" && first.value.length >= 4 && !starts.has(first.value.slice(0, 4))) return false;
      return template.paragraphs.has(squeeze(textOf(node)));
    };
    const reported = new Set<unknown>();
    const copied = page.all("paragraph").filter(isCopied);
    const unanswered = unansweredSections(page, copied);
    for (const place of copied) {
      const text = squeeze(textOf(place.node));
      const section = sectionOf(place);
      const isPrompt = INSTRUCTION.test(text)
        ? !text.endsWith(":") || unanswered.has(section)
        : text.includes("?") && unanswered.has(section);
      if (!BLANK.test(text) && (!isPrompt || reported.has(section) || isInside(place, "note"))) continue;
      reported.add(section);
      yield { at: page.firstLineOf(place.node), ...left(text) };
    }
  },
});

function sectionOf(place: Place): Place {
  return place.node.type === "section" || !place.parent ? place : sectionOf(place.parent);
}

/** The sections in which the author has written nothing. Elsewhere, a question may have been kept to be answered. */
function unansweredSections(page: Page, copied: Place[]): Set<Place> {
  const sections = new Set(copied.map(sectionOf));
  if (sections.size === 0) return sections;
  const isCopied = new Set(copied);
  for (const place of [...page.all("paragraph"), ...page.all("literal_block")]) {
    if (!isCopied.has(place)) sections.delete(sectionOf(place));
  }
  return sections;
}
