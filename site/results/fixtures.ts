import type { ElementContent } from "hast";
import type { Fixture } from "../../src/parser/fixtures/types.js";
import type { Node } from "../../src/parser/tree.js";
import { h } from "../html.js";
import type { Rendering } from "../render/rendering.js";
import { showCase } from "./case.js";
import { showRequirement } from "./requirement.js";
import { showExtraction } from "./sample.js";

/** Adds what is known of a node's fixtures to the way that any such node is shown. */
export function withFixtures(
  fixtures: Fixture[],
  node: Node,
  plain: ElementContent[],
  rendering: Rendering,
): ElementContent[] {
  const [first, ...rows] = fixtures.filter((fixture) => fixture.kind === "case");
  if (first) return [showCase([first, ...rows], node, plain, rendering)];
  const [fixture] = fixtures;
  if (!fixture || fixture.kind === "table" || fixture.kind === "case") return plain;
  if (fixture.kind === "requirement") return [showRequirement(fixture, plain, rendering)];
  const extraction = showExtraction(fixture, rendering.site.nameOf(fixture));
  return extraction ? [h("div.sample", plain, extraction)] : plain;
}
