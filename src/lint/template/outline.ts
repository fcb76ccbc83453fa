import { type Node, type Root, type Section, type Title, textOf } from "../../parser/tree.js";

/** A section below the document's title. */
export interface Heading {
  title: Title;
  text: string;
  /** The text without case, punctuation or plural, so that "Use Cases:" is "Use case". */
  key: string;
  /** 1 for the sections right below the document's title. */
  depth: number;
  parent: Heading | undefined;
  /** Its blocks, less its title and subsections. */
  body: Node[];
}

export interface Outline {
  /** The title of a lone top section. */
  title: Title | undefined;
  headings: Heading[];
}

export function keyOf(text: string): string {
  return text
    .toLowerCase()
    .replace(/^\d+(?:\.\d+)*\.?\s|\(s\)|\(optional\)|s\b/g, "")
    .replace(/[^\p{L}\p{N}]+/gu, "");
}

export function outlineOf(tree: Root): Outline {
  const top = sectionsOf(tree);
  const lone = top.length === 1 ? top[0] : undefined;
  const title = lone?.children[0];
  const headings = (lone ? sectionsOf(lone) : top).flatMap((section) => headingsOf(section, undefined));
  return { title: title?.type === "title" ? title : undefined, headings };
}

function sectionsOf(node: Root | Section): Section[] {
  return node.children.filter((child) => child.type === "section");
}

function headingsOf(section: Section, parent: Heading | undefined): Heading[] {
  const [title, ...rest] = section.children;
  if (title?.type !== "title") return [];
  const text = textOf(title);
  const body = rest.filter((child) => child.type !== "section");
  const heading = { title, text, key: keyOf(text), depth: (parent?.depth ?? 0) + 1, parent, body };
  return [heading, ...sectionsOf(section).flatMap((child) => headingsOf(child, heading))];
}
