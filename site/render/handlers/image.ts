import { posix } from "node:path";
import type { Element } from "hast";
import type { Image } from "../../../src/parser/tree.js";
import { h } from "../../html.js";
import { hrefTo } from "../../paths.js";
import type { Rendering } from "../rendering.js";
import { filesMeant, isRemote, remoteHref } from "../urls.js";

/** What Sphinx's `picture.*` may stand for, best first. */
const WILDCARD = [".svg", ".png", ".gif", ".jpg", ".jpeg"];

/** A length for a style, or undefined: nothing else of an author's may reach one. */
function lengthOf(length: string | undefined, scale = 100): string | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(|%|px|em|ex|rem|ch|pt|pc|in|cm|mm)$/.exec(length ?? "") ?? [];
  return amount && `${(Number(amount) * scale) / 100}${unit || "px"}`;
}

function styleOf({ width, height, scale }: Image): string | undefined {
  if (lengthOf(width)) return `width:${lengthOf(width, scale)}`;
  if (lengthOf(height)) return `max-height:${lengthOf(height, scale)}`;
  return scale ? `zoom:${scale / 100}` : undefined;
}

function sourceOf(node: Image, rendering: Rendering): string | undefined {
  const { uri } = node;
  if (/^data:image\/(?:png|jpeg|gif|webp|avif|svg\+xml)[;,]/i.test(uri)) return uri;
  if (isRemote(uri)) return undefined;
  const paths = uri.endsWith(".*") ? WILDCARD.map((extension) => uri.slice(0, -2) + extension) : [uri];
  for (const file of paths.flatMap((path) => filesMeant(path, node, rendering))) {
    const found = rendering.site.attachments.image(file);
    if (!found) continue;
    if ("dataUrl" in found) return found.dataUrl;
    // A live page loads a picture again only if its address changes.
    return hrefTo(rendering.path, found) + (rendering.site.overlay ? `?${found.modified}` : "");
  }
  return undefined;
}

/** A page asks no other host for anything, so a remote image is a link to it. */
export function image(node: Image, rendering: Rendering): Element {
  const src = sourceOf(node, rendering);
  const alt = node.alt?.trim() || (node.uri.startsWith("data:") ? "Image" : posix.basename(node.uri));
  if (src) return h("img", { src, alt, style: styleOf(node), dataAlign: node.align });
  const href = remoteHref(node.uri);
  if (href) return h("a.absent-image", { href, rel: ["noreferrer"] }, `Image: ${alt}`);
  return h("span.absent-image", `Missing image: ${alt}`);
}
