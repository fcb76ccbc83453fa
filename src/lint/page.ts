import type { Spec } from "../parser/project.js";
import { childrenOf, type Node, type NodeOf, type NodeType, type Text } from "../parser/tree.js";
import { columnsOf, type Line, Lines } from "./lines.js";
import type { Span } from "./rule.js";
import type { Governance } from "./template/governance.js";

/** A node and the way to it from the root. */
export interface Place<Kind extends Node = Node> {
  node: Kind;
  parent: Place | undefined;
  index: number;
}

export interface PageOptions {
  root: string;
  /** The folder of conf.py, in a Sphinx project. */
  sourceFolder: string | undefined;
  maxLineLength: number;
  allowLongTitles: boolean;
  /** Only where a template governs the document. */
  template?: Governance | undefined;
}

type ElementType = Exclude<NodeType, "text">;

/** A backtick, a closing bracket, two asterisks, or what may be a role's name. */
const LEFTOVERS = /[`\]]|\*\*|:[a-z-]+:/;

/** A document as the rules see it. One walk sorts its nodes by type, so that no rule walks the tree again. */
export class Page {
  readonly text: string;
  readonly lines: Lines;
  readonly isMarkdown: boolean;
  /** The elements that directives made. */
  readonly fromDirectives: Node[] = [];
  /** The text nodes in which markup may have been left unread. No rule looks at the others. */
  readonly suspectText: Place<Text>[] = [];
  readonly #places = new Map<NodeType, Place[]>();
  readonly #covered = new Map<(page: Page) => Node[], Uint8Array>();

  constructor(
    readonly spec: Spec,
    readonly options: PageOptions,
  ) {
    this.text = spec.document.source.text;
    this.lines = new Lines(this.text);
    this.isMarkdown = spec.document.format === "markdown";
    this.#collect({ node: spec.document.tree, parent: undefined, index: 0 });
  }

  /** The nodes of a type, in document order, less those that came from included files. */
  all<Type extends ElementType>(type: Type): readonly Place<NodeOf<Type>>[] {
    return (this.#places.get(type) ?? []) as Place<NodeOf<Type>>[];
  }

  nodes<Type extends ElementType>(type: Type): NodeOf<Type>[] {
    return this.all(type).map((place) => place.node);
  }

  spanOf({ position }: Pick<Node, "position">): Span {
    return { start: this.lines.offsetOf(position.start), end: this.lines.offsetOf(position.end) };
  }

  /** A node as it was typed. */
  sourceOf(node: Node): string {
    const { start, end } = this.spanOf(node);
    return this.text.slice(start, end);
  }

  /** The rest of the line on which a node starts. */
  firstLineOf(node: Node): Line {
    const number = node.position.start.line;
    const start = this.lines.offsetOf(node.position.start);
    const end = this.lines.end(number);
    return { number, start, end, text: this.text.slice(start, end) };
  }

  /** The lines of a paragraph, without their indent. In a table, each is cut to the paragraph's cell. */
  linesOf(paragraph: Node): Line[] {
    const first = this.firstLineOf(paragraph);
    const inTable = this.covers(drawnTables, first.number);
    const lines = [first];
    for (let number = first.number + 1; number <= paragraph.position.end.line; number++) {
      const line = this.lines.at(number);
      const indent = inTable ? paragraph.position.start.column - 1 : Math.max(0, line.text.search(/\S/));
      lines.push({ number, start: line.start + indent, end: line.end, text: line.text.slice(indent) });
    }
    return inTable ? lines.map(cutAtBorder) : lines;
  }

  /** The number of columns before a node. */
  indentOf(node: Node): number {
    const { start } = node.position;
    return columnsOf(this.text.slice(this.lines.start(start.line), this.lines.offsetOf(start)));
  }

  /** Whether a line lies in one of the nodes that `select` gives. */
  covers(select: (page: Page) => Node[], line: number): boolean {
    let covered = this.#covered.get(select);
    if (!covered) {
      covered = new Uint8Array(this.lines.count + 1);
      for (const { position } of select(this)) covered.fill(1, position.start.line, position.end.line + 1);
      this.#covered.set(select, covered);
    }
    return covered[line] === 1;
  }

  #collect(place: Place): void {
    const places = this.#places.get(place.node.type);
    if (places) places.push(place);
    else this.#places.set(place.node.type, [place]);
    if (place.node.directive) this.fromDirectives.push(place.node);
    const children = childrenOf(place.node);
    for (let index = 0; index < children.length; index++) {
      const node = children[index];
      if (!node || node.file) continue;
      if (node.type !== "text") this.#collect({ node, parent: place, index });
      else if (LEFTOVERS.test(node.value)) this.suspectText.push({ node, parent: place, index });
    }
  }
}

/** The node that is `step` places after this one in its parent. */
export function sibling({ parent, index }: Place, step: number): Node | undefined {
  return parent && childrenOf(parent.node)[index + step];
}

/** The next node in the document that is not inside this one. */
export function following(place: Place): Node | undefined {
  return sibling(place, 1) ?? (place.parent && following(place.parent));
}

export function isInside({ parent }: Place, type: NodeType): boolean {
  return parent !== undefined && (parent.node.type === type || isInside(parent, type));
}

/** Grid and simple tables, whose columns an edit would push out of line. A malformed one counts. */
export function drawnTables(page: Page): Node[] {
  const malformed = page.nodes("system_message").filter((node) => node.rule === "malformed-table");
  const drawn = page.nodes("table").filter((node) => node.directive !== "list-table");
  return [...drawn, ...malformed];
}

/** Blocks whose text is shown or passed on as it stands. */
export function verbatimBlocks(page: Page): Node[] {
  const opaque = page.nodes("directive").filter((node) => node.children.length === 0 && node.name !== "toctree");
  return [...page.nodes("literal_block"), ...page.nodes("doctest_block"), ...opaque];
}

function cutAtBorder(line: Line): Line {
  const text = (line.text.split(/ \||\|$| {3}/, 1)[0] ?? "").trimEnd();
  return { ...line, end: line.start + text.length, text };
}
