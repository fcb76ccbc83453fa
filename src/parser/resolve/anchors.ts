import { identifierOf } from "../names.js";
import type { Node } from "../tree.js";

/** Hands out the ids of one document. */
export class Anchors {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** Gives a node an id made of `name`, or else of the node's type and a number. One that it has is used again. */
  add(node: Node, name = ""): string {
    const wanted = identifierOf(name);
    if (wanted !== "" && node.ids?.[0] === wanted) return wanted;
    const base = wanted || node.type.replaceAll("_", "-");
    let id = wanted;
    while (id === "" || this.taken.has(id)) {
      const count = (this.counts.get(base) ?? 0) + 1;
      this.counts.set(base, count);
      id = `${base}-${count}`;
    }
    this.taken.add(id);
    if (node.ids) node.ids.push(id);
    else node.ids = [id];
    return id;
  }
}
