import type { ElementContent } from "hast";
import type { CaseFixture } from "../../src/parser/fixtures/types.js";
import type { Node, NodeOf, NodeType } from "../../src/parser/tree.js";
import type { Chapter } from "../chapter.js";
import type { Page } from "../page.js";
import type { SampleFinder } from "../results/values.js";
import type { Implementation } from "../verdicts/implementation.js";

/** The state of turning one document into hast. */
export interface Rendering extends Page {
  chapter: Chapter;
  /** The implementations that get badges in this document. */
  runners: Implementation[];
  /** For each table that drives cases: each of those cases, as a fixture for each row. */
  driven: Map<Node, CaseFixture[][]>;
  findSample: SampleFinder;
  /** How many sections are open. */
  level: number;
  /** What the last `highlight` directive chose. */
  language?: string | undefined;
  all(nodes: readonly Node[]): ElementContent[];
}

export type Output = ElementContent | ElementContent[];

/** Anchors and classes are not a handler's concern: they are added to what it returns. */
export type Handler<Type extends NodeType> = (node: NodeOf<Type>, rendering: Rendering) => Output;
