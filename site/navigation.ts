import { posix } from "node:path";
import { groupBy } from "../src/parser/group-by.js";
import type { Links } from "../src/parser/resolve/link.js";
import { type Section, walk } from "../src/parser/tree.js";
import { type Chapter, titleOf } from "./chapter.js";
import { PATHS, type Place } from "./paths.js";

/** A document, a folder, or one of a document's several toctrees. */
export interface Branch {
  title: string;
  place: Place;
  /** Of its entry in the list of all documents. */
  anchor: string;
  chapter?: Chapter | undefined;
  parent?: Branch;
  children: Branch[];
}

export interface Navigation {
  root: Branch;
  /** The documents, in reading order. */
  order: Branch[];
  /** Of the documents, by the path of their page. */
  branches: Map<string, Branch>;
}

const INDEX_NAMES = ["index", "contents", "readme"];
const MAX_DEPTH = 50;

function indexRank(id: string): number {
  const rank = INDEX_NAMES.indexOf(posix.basename(id).toLowerCase());
  return rank < 0 ? INDEX_NAMES.length : rank;
}

/** The folders that all these documents are in, from the outermost. */
function sharedFolders(ids: readonly string[]): string[] {
  const [first = [], ...others] = ids.map((id) => id.split("/").slice(0, -1));
  const end = first.findIndex((name, depth) => others.some((folders) => folders[depth] !== name));
  return end < 0 ? first : first.slice(0, end);
}

/** The document that introduces the folder which holds all of these. */
export function indexOf<Item extends { document: { id: string } }>(items: readonly Item[]): Item | undefined {
  const depth = sharedFolders(items.map(({ document }) => document.id)).length + 1;
  return items
    .filter(({ document: { id } }) => id.split("/").length === depth && indexRank(id) < INDEX_NAMES.length)
    .sort((a, b) => indexRank(a.document.id) - indexRank(b.document.id))[0];
}

function newBranch(title: string, place: Place, chapter?: Chapter): Branch {
  return { title, place, anchor: "", chapter, children: [] };
}

function adopt(parent: Branch, children: Branch[]): Branch {
  for (const child of children) {
    child.parent = parent;
    parent.children.push(child);
  }
  return parent;
}

function toctreesOf({ document }: Chapter, links: Links) {
  const toctrees: { ids: string[]; caption: string | undefined; section: Section | undefined }[] = [];
  if (document.index.toctrees.length === 0) return toctrees;
  walk(document.tree, (node, parent) => {
    if (node.type !== "directive" || node.name !== "toctree") return;
    const ids = links.toctree(document.id, node).flatMap((item) => ("document" in item ? [item.document] : []));
    toctrees.push({ ids, caption: node.options.caption, section: parent?.type === "section" ? parent : undefined });
  });
  return toctrees;
}

/** Gives each document a branch, under the first toctree that lists it. Returns those that none lists. */
function followToctrees(chapters: readonly Chapter[], links: Links, branches: Map<Chapter, Branch>): Chapter[] {
  const byId = groupBy(chapters, ({ document }) => document.id);
  const grow = (chapter: Chapter, depth: number): Branch => {
    const branch = newBranch(chapter.title, { path: chapter.path }, chapter);
    branches.set(chapter, branch);
    const toctrees = depth < MAX_DEPTH ? toctreesOf(chapter, links) : [];
    const isInSections = new Set(toctrees.map(({ section }) => section)).size > 1;
    for (const { ids, caption, section } of toctrees) {
      const children = ids.flatMap((id) => {
        const listed = byId.get(id)?.[0];
        return listed && !branches.has(listed) ? [grow(listed, depth + 1)] : [];
      });
      const title = caption || (isInSections && section && titleOf(section));
      const place = { path: chapter.path, anchor: section?.ids?.[0] };
      adopt(branch, title && children.length > 0 ? [adopt(newBranch(title, place), children)] : children);
    }
    return branch;
  };

  const listed = new Set(
    [...byId.keys()].flatMap((id) => links.children(id).map((item) => "document" in item && item.document)),
  );
  const top = indexOf(chapters);
  const unlisted = chapters.filter(({ document }) => !listed.has(document.id));
  const roots: Chapter[] = [];
  // What is left after the unlisted documents is in a cycle of toctrees.
  for (const chapter of [...(top ? [top] : []), ...unlisted, ...chapters]) {
    if (branches.has(chapter)) continue;
    grow(chapter, 0);
    roots.push(chapter);
  }
  return roots;
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Arranges documents by their folders. A folder that holds only one other is joined with it. */
function followFolders(chapters: readonly Chapter[], depth: number, branches: Map<Chapter, Branch>): Branch {
  const folders = sharedFolders(chapters.map(({ document }) => document.id));
  const index = indexOf(chapters);
  const branch = (index && branches.get(index)) ?? newBranch(folders.slice(depth).join("/"), { path: PATHS.contents });
  const rest = chapters.filter((chapter) => chapter !== index).sort((a, b) => byName(a.document.id, b.document.id));
  const groups = groupBy(rest, ({ document }) => document.id.split("/").slice(0, -1)[folders.length]);
  const documents = (groups.get(undefined) ?? []).flatMap((chapter) => branches.get(chapter) ?? []);
  groups.delete(undefined);
  const subfolders = [...groups.values()].map((group) => followFolders(group, folders.length, branches));
  return adopt(branch, [...documents, ...subfolders]);
}

export function descendantsOf(branch: Branch): Branch[] {
  return branch.children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** From the root down to the branch's parent. */
export function ancestorsOf({ parent }: Branch): Branch[] {
  return parent ? [...ancestorsOf(parent), parent] : [];
}

/** Follows the toctrees, and arranges what they leave out by folder. The root is the front page. */
export function navigationOf(chapters: readonly Chapter[], links: Links): Navigation {
  const branches = new Map<Chapter, Branch>();
  const top = followFolders(followToctrees(chapters, links, branches), 0, branches);
  const front = newBranch("", { path: PATHS.front });
  const root = top.place.path === PATHS.front ? top : adopt(front, top.chapter ? [top] : top.children);
  const all = [root, ...descendantsOf(root)];
  for (const [index, branch] of all.entries()) {
    branch.anchor = `entry.${index}`;
    if (!branch.chapter && branch.place.path === PATHS.contents) branch.place.anchor = branch.anchor;
  }
  const order = all.filter(({ chapter }) => chapter);
  return { root, order, branches: new Map(order.map((branch) => [branch.place.path, branch])) };
}
