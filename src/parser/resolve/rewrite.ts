import { childrenOf, type Node } from "../tree.js";

/** Gives the nodes to put in a node's place, or undefined to keep it and go on into its children. */
export type Rewriter = (node: Node, parent: Node, depth: number) => readonly Node[] | undefined;

/** Rewrites all that is below `parent`, in place and in document order. Replacements are not visited. */
export function rewrite(parent: Node, change: Rewriter, depth = 0): void {
  const children = childrenOf(parent);
  const changed = rewriteAll(children, parent, change, depth);
  if (changed !== children) Object.assign(parent, { children: changed });
}

/** The same for a list of nodes. It is returned itself if none of them was replaced. */
export function rewriteAll(nodes: readonly Node[], parent: Node, change: Rewriter, depth: number): readonly Node[] {
  let changed: Node[] | undefined;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (!node) continue;
    const replacement = node.type === "text" ? undefined : change(node, parent, depth);
    if (replacement) {
      changed ??= nodes.slice(0, index);
      for (const added of replacement) changed.push(added);
    } else {
      changed?.push(node);
      if (node.type !== "text") rewrite(node, change, depth + 1);
    }
  }
  return changed ?? nodes;
}
