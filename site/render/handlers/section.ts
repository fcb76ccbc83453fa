import type { Element } from "hast";
import type { Section } from "../../../src/parser/tree.js";
import { fixturesUnder, titleOf } from "../../chapter.js";
import { h } from "../../html.js";
import { link } from "../../page.js";
import { rollUp } from "../../results/badges.js";
import type { Rendering } from "../rendering.js";

function rollUpOf(node: Section, rendering: Rendering): Element | null {
  const { site, chapter, runners } = rendering;
  const isTitle = node === chapter.document.tree.children.find(({ type }) => type === "section");
  // The title's roll-up is the page's summary, and a document without cases needs no verdict on each heading.
  if (isTitle || !site.tested.some((spec) => spec.chapter === chapter)) return null;
  const scope = site.scoreboard.scopeOf(fixturesUnder(node, chapter));
  return scope.cases.length + scope.requirements.length > 0 ? rollUp(scope, runners, rendering) : null;
}

export function section(node: Section, rendering: Rendering): Element {
  const [title, ...body] = node.children;
  const anchor = node.ids?.[0];
  rendering.level++;
  const heading = h(
    "div.heading",
    h(
      `h${Math.min(rendering.level, 6)}`,
      { id: title?.ids?.[0] },
      title?.type === "title" ? rendering.all(title.children) : null,
    ),
    anchor
      ? link(rendering, { path: rendering.path, anchor }, "#", {
          className: ["anchor"],
          ariaLabel: `Link to ${titleOf(node)}`,
        })
      : null,
    rollUpOf(node, rendering),
  );
  const element = h("section", heading, rendering.all(body));
  rendering.level--;
  return element;
}
