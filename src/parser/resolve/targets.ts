import { counted } from "../counted.js";
import { quote } from "../names.js";
import type { Node, Reference, Target } from "../tree.js";
import type { Anchors } from "./anchors.js";
import type { NameTable } from "./name-table.js";
import type { Resolution } from "./resolution.js";
import type { Survey } from "./survey.js";

/** Where a node's name leads in the end: to an address, or to an element by one of its ids. */
export type End = { refuri: string } | { refid: string; element: Node };

/** Follows labels and indirect targets to their ends, and gives the elements there their ids. */
export class Targets {
  private readonly ends = new Map<Node, End | undefined>();

  constructor(
    private readonly survey: Survey,
    private readonly names: NameTable,
    private readonly anchors: Anchors,
    private readonly resolution: Resolution,
  ) {}

  /** Gives ids to all that has a name, and `refid` or `refuri` to each target and reference that leads somewhere. */
  resolve(): void {
    const { survey } = this;
    // An element's own id comes first, before those of its labels.
    for (const node of survey.named) if (node.type !== "target") this.endOf(node);
    const labels = survey.targets.filter((target) => target.refname === undefined);
    for (const target of labels.concat(survey.targets)) {
      const end = this.endOf(target);
      if (end && !("element" in end && end.element === target)) link(target, end);
    }
    for (const reference of survey.references) {
      const named = reference.refname === undefined ? undefined : this.names.require(reference.refname, reference);
      if (named) link(reference, this.endOf(named));
    }
    this.pairAnonymous();
  }

  endOf(start: Node): End | undefined {
    if (this.ends.has(start)) return this.ends.get(start);
    if (start.type !== "target") return this.ownEnd(start);
    const path = new Set<Node>();
    let node: Node | undefined = start;
    let end: End | undefined;
    while (node && !end && !this.ends.has(node)) {
      if (path.has(node)) {
        this.reportCycle(node);
        break;
      }
      path.add(node);
      const next: Node | End | undefined = this.step(node);
      if (next && !("type" in next)) end = next;
      else node = next;
    }
    if (node) end ??= this.ends.get(node);
    for (const passed of [...path].reverse()) {
      // A label has an id of its own on the element, so that links to it survive a change of the title.
      if (end && "element" in end && this.survey.labelled.has(passed) && passed.names) {
        end = { ...end, refid: this.anchors.add(end.element, passed.names[0]) };
      }
      this.ends.set(passed, end);
    }
    return end;
  }

  private step(node: Node): Node | End | undefined {
    if (node.type === "target") {
      if (node.refuri !== undefined) return { refuri: node.refuri };
      // The reference of an embedded alias reports for both.
      if (node.refname !== undefined)
        return node.embedded ? this.names.get(node.refname) : this.names.require(node.refname, node);
      const next = this.survey.labelled.get(node);
      if (next?.type === "target" || next?.names) return next;
      if (next) return this.anonymousElement(node, next);
    }
    return this.ownEnd(node);
  }

  private ownEnd(node: Node): End {
    return { refid: node.ids?.[0] ?? this.anchors.add(node, node.names?.[0]), element: node };
  }

  /** For an element that has no name. A named label gives it its id on the way back. */
  private anonymousElement(label: Target, element: Node): End {
    return { refid: label.names ? "" : this.anchors.add(element), element };
  }

  private reportCycle(target: Node): void {
    const message = `The target ${quote(target.names?.[0] ?? "")} leads back to itself.`;
    this.resolution.report(target, {
      rule: "circular-target",
      message,
      suggestion: "Give one target of the circle an address.",
    });
  }

  /** Anonymous references and targets belong together by their order. */
  private pairAnonymous(): void {
    const { survey, resolution } = this;
    const references = survey.references.filter((reference) => reference.anonymous);
    const targets = survey.targets.filter((target) => target.anonymous);
    const extra = references[targets.length] ?? targets[references.length];
    if (!extra) {
      for (const [index, target] of targets.entries()) link(references[index], this.endOf(target));
      return;
    }
    const count = (nodes: readonly Node[], noun: string) => counted(nodes.length, `anonymous ${noun}`);
    const plain = (nodes: readonly Node[]) =>
      nodes.filter((node) => !node.file && !resolution.uncertain.has(node)).length;
    const mayHide = resolution.incomplete || survey.unread.some((text) => text.includes("__"));
    const message = `The document has ${count(references, "reference")} and ${count(targets, "target")}, so none of them is linked.`;
    const suggestion =
      extra.type === "reference"
        ? 'Add a line "__ address" for each, or put a name that ends in two underscores in ``double backticks``.'
        : "Remove this target, or end the link that it is for in two underscores.";
    resolution.report(
      extra,
      { rule: "anonymous-mismatch", message, suggestion },
      !mayHide && plain(references) !== plain(targets),
    );
  }
}

export function link(node: Pick<Reference, "refid" | "refuri"> | undefined, end: End | undefined): void {
  if (!node || !end) return;
  if ("refuri" in end) node.refuri = end.refuri;
  else node.refid = end.refid;
}
