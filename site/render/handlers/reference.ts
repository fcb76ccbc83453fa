import type { Element, ElementContent } from "hast";
import type { Reference } from "../../../src/parser/tree.js";
import { h } from "../../html.js";
import { hrefTo } from "../../paths.js";
import type { Rendering } from "../rendering.js";
import { hrefOf } from "../urls.js";

/** A link holds no other, such as the one that stands for a remote image. */
function unlinked(content: ElementContent): ElementContent {
  return content.type === "element" && content.tagName === "a" ? h("span", content.children) : content;
}

export function reference(node: Reference, rendering: Rendering): Element {
  const { refid, refuri } = node;
  const content = rendering.all(node.children);
  const href = refid
    ? hrefTo(rendering.path, { path: rendering.path, anchor: refid })
    : refuri && hrefOf(refuri, node, rendering);
  if (href) return h("a", { href }, content.map(unlinked));
  return h("span.unresolved", { title: "This link leads nowhere on this site" }, content);
}
