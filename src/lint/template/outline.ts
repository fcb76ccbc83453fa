import { type Root, type Section, type Title, textOf } from "../../parser/tree.js";
import { detach } from "../detach.js";

/** A section below the document's title. */
export interface Heading {
  title: Title;
  text: string;
  /** The text without case, punctuation or plural, so that "Use Cases:" is "Use case". */
  key: string;
  /** 1 for the sections right below the document's title. */
  depth: number;
  parent: Heading | undefined;
  section: Section;
}

export interface Outline {
  /** The title of a lone top section. */
  title: Title | undefined;
  headings: Heading[];
  keys: ReadonlySet<string>;
}

/** Documents of one template repeat the same few titles. */
const knownKeys = new Map<string, string>();
const MOST_KEYS = 2000;

export function keyOf(text: string): string {
  const known = knownKeys.get(text);
  if (known !== undefined) return known;
  const own = detach(text);
  const key = own
    .toLowerCase()
    .replace(/^\d+(?:\.\d+)*\.?\s|\(s\)|\(optional\)|s\b/g, "")
    .replace(/[^\p{L}\p{N}]+/gu, "");
  if (knownKeys.size >= MOST_KEYS) knownKeys.clear();
  knownKeys.set(own, key);
  return key;
}

export function outlineOf(tree: Root): Outline {
  const top = tree.children.filter((child) => child.type === "section");
  const lone = top.length === 1 ? top[0] : undefined;
  const title = lone?.children[0];
  const headings: Heading[] = [];
  addHeadings(lone ?? tree, undefined, headings);
  return {
    title: title?.type === "title" ? title : undefined,
    headings,
    keys: new Set(headings.map(({ key }) => key)),
  };
}

function addHeadings(holder: Root | Section, parent: Heading | undefined, headings: Heading[]): void {
  for (const section of holder.children) {
    if (section.type !== "section") continue;
    const title = section.children[0];
    if (title?.type !== "title") continue;
    const text = textOf(title);
    const heading = { title, text, key: keyOf(text), depth: (parent?.depth ?? 0) + 1, parent, section };
    headings.push(heading);
    addHeadings(section, heading, headings);
  }
}
