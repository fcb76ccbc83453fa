import { nearestName, normalizeName, quote } from "../names.js";
import type { Node } from "../tree.js";
import { placeOf, type Resolution } from "./resolution.js";
import type { Survey } from "./survey.js";

interface Entry {
  /** More than one makes the name ambiguous. */
  nodes: [Node, ...Node[]];
  /** An explicit name wins over the implicit ones of sections. */
  explicit: boolean;
}

/** Finds the names of targets, embedded links, footnotes and elements in text that was not parsed. */
const NAME_IN_TEXT = /\.\. _`?([^`:\n]+)`?:|_`([^`]+)`|`([^`<]+)<|\.\. \[#?([^\]\s[]+)\]|:name: (.+)/g;

/** What each reference name in a document stands for. */
export class NameTable {
  private readonly entries = new Map<string, Entry>();
  /** The names of links like `words <other_>`_, which clash with none. */
  private readonly aliases = new Map<string, Node>();
  private unreadNames: Set<string> | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly resolution: Resolution,
  ) {
    for (const node of survey.named) {
      for (const name of node.names ?? []) {
        if (node.type === "target" && node.embedded && node.refname !== undefined) this.aliases.set(name, node);
        else this.add(name, node, node.type !== "section");
      }
    }
  }

  add(name: string, node: Node, explicit: boolean): void {
    const entry = this.entries.get(name);
    if (!entry || (explicit && !entry.explicit)) this.entries.set(name, { nodes: [node], explicit });
    else if (explicit === entry.explicit) {
      const [first] = entry.nodes;
      const sameAddress =
        first.type === "target" && node.type === "target" && first.refuri && first.refuri === node.refuri;
      if (sameAddress && entry.nodes.length === 1) return;
      entry.nodes.push(node);
      if (explicit) this.reportDuplicate(name, node, first);
    }
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** The one node of that name. */
  get(name: string): Node | undefined {
    const nodes = this.entries.get(name)?.nodes;
    return nodes?.length === 1 ? nodes[0] : this.aliases.get(name);
  }

  /** The same, with a message at `user` if there is none. */
  require(name: string, user: Node): Node | undefined {
    const found = this.get(name);
    if (found) return found;
    const clashing = this.entries.get(name)?.nodes;
    if (!clashing) this.reportUnknown(name, user);
    else {
      const places = clashing.slice(0, 2).map((node) => placeOf(node, user));
      const message = `${quote(name)} names more than one place (${places.join(" and ")}), so this reference leads nowhere.`;
      const suggestion = 'Put a label such as ".. _name:" above the one that is meant, and refer to that.';
      const certain = clashing.slice(0, 2).every((node) => this.isPlain(node));
      this.resolution.report(user, { rule: "duplicate-target", message, suggestion }, certain);
    }
    return undefined;
  }

  /** Whether the name may be defined in text that was not read. */
  mayHide(name: string): boolean {
    this.unreadNames ??= new Set(
      this.survey.unread.flatMap((text) =>
        [...text.matchAll(NAME_IN_TEXT)].map((match) => normalizeName(match.slice(1).join(""))),
      ),
    );
    return this.resolution.incomplete || this.unreadNames.has(name);
  }

  private reportUnknown(name: string, user: Node): void {
    const meant = nearestName(name, this.entries.keys());
    const isCitation = user.type === "citation_reference";
    const isNote = isCitation || user.type === "footnote_reference";
    const label = "auto" in user ? `#${name}` : name;
    const message = isNote
      ? `There is no ${isCitation ? "citation" : "footnote"} [${label}] in this document.`
      : `There is no target or section named ${quote(name)}.`;
    const remedy = isNote
      ? `Add ".. [${label}] text", or remove the underscore.`
      : 'Define it with ".. _name: address", or escape the underscore as \\_ if this is no link.';
    const suggestion = meant ? `Did you mean ${quote(meant)}?` : remedy;
    // Sphinx looks for a citation in all documents.
    this.resolution.report(user, { rule: "unknown-target", message, suggestion }, !isCitation && !this.mayHide(name));
  }

  private reportDuplicate(name: string, node: Node, first: Node): void {
    const message = `The name ${quote(name)} is already taken, on ${placeOf(first, node)}.`;
    const isLink = node.type === "target" && node.refuri !== undefined;
    const suggestion = isLink
      ? "Rename one. A link with its address in it needs no name if it ends in two underscores."
      : "Rename one.";
    this.resolution.report(
      node,
      { rule: "duplicate-target", message, suggestion },
      this.isPlain(first) && this.isPlain(node),
    );
  }

  /** Whether plain docutils, reading this file alone, sees the node's name. */
  private isPlain(node: Node): boolean {
    const fromSphinx =
      node.type === "directive" ||
      (node.type === "literal_block" && !/^(?:code|parsed-literal)$/.test(node.directive ?? "code"));
    return !fromSphinx && !node.file && !this.resolution.uncertain.has(node);
  }
}
