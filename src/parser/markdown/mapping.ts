import type { Definition, Nodes } from "mdast";
import type { Position } from "unist";
import type { Message } from "../message.js";
import { TOO_DEEP } from "../rst/state.js";
import { SourceSheet } from "../rst/text/source-sheet.js";
import { messageAt } from "../rules.js";

/** What the mapping of one Markdown document to our tree shares. */
export class Mapping {
  readonly source: SourceSheet;
  readonly messages: Message[] = [];
  readonly definitions = new Map<string, Definition>();

  constructor(text: string) {
    this.source = new SourceSheet(text);
  }

  collectDefinitions(root: Nodes): void {
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      // The walk is from last to first, and the first definition of a name wins.
      if (node.type === "definition") this.definitions.set(node.identifier, node);
      else if ("children" in node && node.type !== "paragraph") for (const child of node.children) pending.push(child);
    }
  }

  between(from: number, to: number): Position {
    return { start: this.source.point(from), end: this.source.point(to) };
  }

  /** remark gives no position to the nodes that it splits from text, such as some bare links. */
  positionOf(node: Nodes, fallback?: Position): Position {
    if (!node.position && fallback) return fallback;
    return this.between(node.position?.start.offset ?? 0, node.position?.end.offset ?? 0);
  }

  /** Reports a node that is nested too deep, and gives its text. */
  tooDeep(position: Position): string {
    this.messages.push(messageAt({ position }, TOO_DEEP));
    return this.source.text.slice(position.start.offset, position.end.offset);
  }
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
