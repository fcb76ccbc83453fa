import type { ElementContent } from "hast";
import type { Node } from "../../src/parser/tree.js";
import type { Chapter } from "../chapter.js";
import { h } from "../html.js";
import type { Page } from "../page.js";
import { drivenTables } from "../results/driven-table.js";
import { withFixtures } from "../results/fixtures.js";
import { sampleFinder } from "../results/sample.js";
import { handlers } from "./handlers.js";
import type { Output, Rendering } from "./rendering.js";

/** Elements whose parents allow nothing else beside them, and those that should be seen when an anchor is followed. */
const HOLDS_ANCHORS = new Set(["li", "dt", "dd", "td", "th", "section", "div", "p"]);

function withAnchors(output: ElementContent[], ids: readonly string[]): ElementContent[] {
  const [first] = output;
  if (first?.type !== "element" || first.properties.id) return [...ids.map((id) => h("span", { id })), ...output];
  first.properties.id = ids[0];
  const others = ids.slice(1).map((id) => h("span", { id }));
  if (!HOLDS_ANCHORS.has(first.tagName)) return [...others, ...output];
  first.children.unshift(...others);
  return output;
}

/** An author's class gets a prefix, so that it cannot pass for one of the theme's, such as a badge's. */
function addClasses([first]: ElementContent[], classes: readonly string[]): void {
  if (first?.type !== "element") return;
  first.properties.className = [first.properties.className ?? [], classes.map((name) => `doc-${name}`)]
    .flat()
    .map(String);
}

function one(node: Node, rendering: Rendering): ElementContent[] {
  const handler = handlers[node.type] as (node: Node, rendering: Rendering) => Output;
  const handled = handler(node, rendering);
  let output = Array.isArray(handled) ? handled : [handled];
  let ids = node.ids ?? [];
  if (node.classes) addClasses(output, node.classes);
  const fixtures = rendering.chapter.fixturesAt.get(node);
  if (fixtures) {
    output = withFixtures(fixtures, node, output, rendering);
    const whole = fixtures.filter((fixture) => !(fixture.kind === "case" && fixture.row));
    ids = [...new Set([...whole.flatMap((fixture) => rendering.chapter.anchors.get(fixture) ?? []), ...ids])];
  }
  return ids.length > 0 ? withAnchors(output, ids) : output;
}

export function startRendering(page: Page, chapter: Chapter): Rendering {
  const { scoreboard } = page.site;
  const rendering: Rendering = {
    ...page,
    chapter,
    runners: scoreboard.runnersOf(scoreboard.scopeOf(chapter.fixtures)),
    driven: drivenTables(chapter),
    findSample: sampleFinder(page, chapter),
    level: 0,
    all(nodes) {
      const output: ElementContent[] = [];
      for (const node of nodes) for (const content of one(node, rendering)) output.push(content);
      return output;
    },
  };
  return rendering;
}
