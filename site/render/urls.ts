import { dirname, join, posix, resolve } from "node:path";
import type { Node } from "../../src/parser/tree.js";
import type { Chapter } from "../chapter.js";
import { hrefTo } from "../paths.js";
import type { Rendering } from "./rendering.js";

const SAFE_SCHEMES = new Set("http https ftp ftps sftp mailto tel irc ircs xmpp matrix news git ssh".split(" "));

export function isRemote(uri: string): boolean {
  return /^(?:[a-z][a-z0-9+.-]*:|\/\/)/i.test(uri);
}

/** The address, if it is of a kind that only leads somewhere: `javascript:` and `data:` are not. */
export function remoteHref(uri: string): string | undefined {
  if (uri.startsWith("//")) return `https:${uri}`;
  return isRemote(uri) && SAFE_SCHEMES.has(uri.slice(0, uri.indexOf(":")).toLowerCase()) ? uri : undefined;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The files that a path in a document may mean: as typed, and with its percent escapes read. */
export function filesMeant(path: string, node: Node, { site, chapter }: Rendering): string[] {
  const folders = path.startsWith("/")
    ? [site.top ? dirname(site.top.document.file) : site.input.root, site.input.root]
    : [dirname(chapter.document.file), dirname(node.file ?? chapter.document.file)];
  return [...new Set(folders.flatMap((folder) => [path, decoded(path)].map((name) => resolve(join(folder, name)))))];
}

/** Links name a document by its source, by the page that Sphinx would make of it, or by its folder. */
function chapterMeant(path: string, node: Node, rendering: Rendering): Chapter | undefined {
  const { site, chapter } = rendering;
  const id = posix.join(posix.dirname(chapter.document.id), decoded(path).replace(/\.html$|\/$/, ""));
  return [
    ...filesMeant(path, node, rendering).map((file) => site.chapterByFile(file)),
    ...[id, posix.join(id, "index"), posix.join(id, "README")].map((each) => site.chapterById(each)),
  ].find(Boolean);
}

export function downloadHref(path: string, node: Node, rendering: Rendering): string | undefined {
  for (const file of filesMeant(path, node, rendering)) {
    const copy = rendering.site.attachments.download(file);
    if (copy) return hrefTo(rendering.path, { path: copy });
  }
  return undefined;
}

/** Where an author's address leads from this page. Undefined if that is nowhere, or nowhere safe. */
export function hrefOf(uri: string, node: Node, rendering: Rendering): string | undefined {
  if (isRemote(uri)) return remoteHref(uri);
  const [, path = "", fragment = ""] = /^([^?#]*)[^#]*#?(.*)$/s.exec(uri) ?? [];
  const chapter = path === "" ? rendering.chapter : chapterMeant(path, node, rendering);
  if (chapter) return hrefTo(rendering.path, { path: chapter.path, anchor: decoded(fragment) });
  return downloadHref(path, node, rendering);
}
