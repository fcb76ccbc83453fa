import type { Message } from "../message.js";
import type { Dialect } from "../rst/state.js";
import { type Fault, messageAt } from "../rules.js";
import type { Node } from "../tree.js";
import type { ProjectFiles } from "./files.js";

/** What the steps of resolving one document share. */
export class Resolution {
  /** Nodes whose faults plain docutils does not see: they are in the body of a Sphinx directive, or in another file. */
  readonly uncertain = new Set<Node>();
  /** What substitutions put into the tree. Their faults are reported once, in the definition. */
  readonly copies = new Set<Node>();
  /** Some included text could not be read, so any name may be defined there. */
  incomplete = false;

  constructor(
    public messages: Message[],
    readonly dialect: Dialect,
    readonly files: ProjectFiles,
  ) {}

  /** Reports at a node. An error becomes a warning if it is not `certain`, or if the node is not. */
  report(node: Node, fault: Fault, certain = true): void {
    if (this.copies.has(node)) return;
    const message = messageAt(node, fault);
    if (message.severity === "error" && (!certain || node.file || this.uncertain.has(node)))
      message.severity = "warning";
    this.messages.push(message);
  }
}

/** Where another node is, as a message says it. */
export function placeOf(other: Node, from: Node): string {
  return `line ${other.position.start.line}${other.file === from.file ? "" : " of another file"}`;
}
