import { quote, squeeze } from "../../parser/names.js";
import { childrenOf, type Node, textOf } from "../../parser/tree.js";
import { isInside, type Place } from "../page.js";
import { defineRule } from "../rule.js";
import { EXAMPLE_SPEC, EXAMPLE_TEMPLATE } from "../template/example.js";
import { BLANK, isFromTemplate, type Template } from "../template/template.js";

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
    const reported = new Set<Node>();
    for (const place of page.all("paragraph")) {
      if (!isFromTemplate(place.node, template)) continue;
      const text = squeeze(textOf(place.node));
      const section = sectionOf(place);
      if (!BLANK.test(text) && (reported.has(section) || isInside(place, "note") || !isPrompt(text, section, template)))
        continue;
      reported.add(section);
      yield { at: page.firstLineOf(place.node), ...left(text) };
    }
  },
});

/** A question, or words that lead in to something, may have been kept above the author's answer. */
function isPrompt(text: string, section: Node, template: Template): boolean {
  const isInstruction = INSTRUCTION.test(text);
  if (isInstruction && !text.endsWith(":")) return true;
  return (isInstruction || text.includes("?")) && !childrenOf(section).some((block) => isOwnWork(block, template));
}

function isOwnWork(node: Node, template: Template): boolean {
  if (node.type === "paragraph") return !isFromTemplate(node, template);
  if (node.type === "section") return false;
  return node.type === "literal_block" || childrenOf(node).some((child) => isOwnWork(child, template));
}

function sectionOf(place: Place): Node {
  return place.node.type === "section" || !place.parent ? place.node : sectionOf(place.parent);
}
