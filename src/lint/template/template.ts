import type { Document } from "../../parser/document.js";
import { squeeze } from "../../parser/names.js";
import { type Paragraph, textOf, walk } from "../../parser/tree.js";
import { type Heading, outlineOf } from "./outline.js";

export interface TemplateSection {
  text: string;
  key: string;
  parentKey: string | undefined;
  /** The template lets authors leave it out, or its title is itself a blank to fill in. */
  optional: boolean;
}

/** What is kept of a template. */
export interface Template {
  path: string;
  title: string | undefined;
  sections: TemplateSection[];
  keys: ReadonlySet<string>;
  /** Its paragraphs, with single spaces. */
  paragraphs: Set<string>;
  /** Their openings, which tell at little cost that a paragraph is none of them. */
  openings: Set<string>;
}

/** `<your name>`, `{{name}}` or `[Your name]`. */
export const BLANK = /<(?!\w+:\/\/|\S+@)\p{L}[^<>]{2,80}>|\{\{[^{}]{1,80}\}\}|^\[\p{L}[^[\]]{2,80}\]$/u;
const OPTIONAL =
  /^optional\b|\(optional\)|\b(?:section|this) is optional|optional section|(?:remove|delete|omit) this section/i;

export function templateOf({ path, tree }: Document): Template {
  const { title, headings, keys } = outlineOf(tree);
  const paragraphs = new Set<string>();
  const openings = new Set<string>();
  walk(tree, (node) => {
    if (node.type !== "paragraph") return;
    paragraphs.add(squeeze(textOf(node)));
    openings.add(openingOf(node));
  });
  const sections = headings.map((heading) => ({
    text: heading.text,
    key: heading.key,
    parentKey: heading.parent?.key,
    optional: isOptional(heading),
  }));
  return { path, title: title && textOf(title), sections, keys, paragraphs, openings };
}

export function isFromTemplate(paragraph: Paragraph, { openings, paragraphs }: Template): boolean {
  return openings.has(openingOf(paragraph)) && paragraphs.has(squeeze(textOf(paragraph)));
}

/** Short enough to lie on the first line, however the paragraph is wrapped. */
function openingOf({ children }: Paragraph): string {
  return children[0]?.type === "text" ? children[0].value.slice(0, 12) : "";
}

function isOptional({ text, section }: Heading): boolean {
  const body = section.children.filter((node) => node.type !== "section");
  const words = body.map((node) => squeeze(node.type === "comment" ? node.value : textOf(node)));
  return BLANK.test(text) || words.some((each) => OPTIONAL.test(each));
}
