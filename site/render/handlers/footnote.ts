import type { Element } from "hast";
import type { Citation, CitationReference, Footnote, FootnoteReference } from "../../../src/parser/tree.js";
import { h } from "../../html.js";
import { link } from "../../page.js";
import type { Rendering } from "../rendering.js";

export function footnote({ children, backrefs = [] }: Footnote | Citation, rendering: Rendering): Element {
  const label = rendering.all(children.filter((child) => child.type === "label"));
  const body = rendering.all(children.filter((child) => child.type !== "label"));
  const back = backrefs.map((anchor, index) =>
    link(rendering, { path: rendering.path, anchor }, "↑", { ariaLabel: `Back to reference ${index + 1}` }),
  );
  return h("div.footnote", { role: "note" }, h("span.label", "[", label, "]"), h("div", body), h("span.back", back));
}

export function footnoteReference(node: FootnoteReference | CitationReference, rendering: Rendering): Element {
  const label = node.children.length > 0 ? rendering.all(node.children) : "?";
  if (!node.refid) return h("span.problematic", "[", label, "]");
  const className = node.type === "footnote_reference" ? ["footnote-reference"] : undefined;
  return link(rendering, { path: rendering.path, anchor: node.refid }, ["[", ...label, "]"], { className });
}
