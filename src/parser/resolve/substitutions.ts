import { nearestName, quote } from "../names.js";
import { formatDate } from "../rst/directives/substitutions.js";
import { MAX_DEPTH } from "../rst/state.js";
import {
  childrenOf,
  type Node,
  type Root,
  type SubstitutionDefinition,
  type SubstitutionReference,
  walk,
} from "../tree.js";
import { placeOf, type Resolution } from "./resolution.js";
import { rewrite } from "./rewrite.js";

/** In characters, a node counting as ten: what one substitution may give, and what all uses in a document may. */
const MAX_SIZE = 100_000;
const MAX_TOTAL = 5_000_000;

/** Sphinx takes these from conf.py. Unless the settings give them, they stay as they are. */
const FROM_SPHINX = new Set(["release", "version", "translation progress"]);

/** Replaces each substitution reference with its content. `texts` are for the names that the document does not define. */
export function applySubstitutions(tree: Root, resolution: Resolution, texts: Record<string, string>): void {
  const substitutions = new Substitutions(resolution, new Map(Object.entries(texts)));
  walk(tree, (node) => {
    if (node.type === "substitution_definition") substitutions.define(node);
  });
  substitutions.applyIn(tree);
}

class Substitutions {
  private readonly exact = new Map<string, SubstitutionDefinition>();
  private readonly anyCase = new Map<string, SubstitutionDefinition>();
  /** The size of each definition whose own references have been replaced, or why that has not happened. */
  private readonly sizes = new Map<SubstitutionDefinition, number | "open" | "faulty">();
  private readonly open: SubstitutionDefinition[] = [];
  private total = 0;

  constructor(
    private readonly resolution: Resolution,
    private readonly texts: ReadonlyMap<string, string>,
  ) {}

  define(node: SubstitutionDefinition): void {
    const earlier = this.exact.get(node.name);
    if (earlier) {
      const message = `The substitution ${quote(node.name)} is already defined, on ${placeOf(earlier, node)}.`;
      const certain = !earlier.file && [earlier, node].every((one) => one.children.length > 0);
      this.resolution.report(
        node,
        { rule: "duplicate-substitution", message, suggestion: "Remove or rename one." },
        certain,
      );
    }
    this.exact.set(node.name, node);
    this.anyCase.set(node.name.toLowerCase(), node);
  }

  applyIn(tree: Node): void {
    const trimmed = new Set<Node>();
    rewrite(tree, (node, parent) => {
      if (node.type === "substitution_definition") {
        this.prepare(node);
        return [node];
      }
      if (node.type !== "substitution_reference") return undefined;
      if (!trimmed.has(parent)) this.trimAround(childrenOf(parent));
      trimmed.add(parent);
      return this.contentFor(node);
    });
  }

  private find(name: string): SubstitutionDefinition | undefined {
    return this.exact.get(name) ?? this.anyCase.get(name.toLowerCase());
  }

  private trimAround(siblings: readonly Node[]): void {
    for (const [index, node] of siblings.entries()) {
      const definition = node.type === "substitution_reference" ? this.find(node.refname) : undefined;
      const [before, after] = [siblings[index - 1], siblings[index + 1]];
      if (definition?.ltrim && before?.type === "text") before.value = before.value.trimEnd();
      if (definition?.rtrim && after?.type === "text") after.value = after.value.trimStart();
    }
  }

  private contentFor(use: SubstitutionReference): readonly Node[] {
    const definition = this.find(use.refname);
    if (!definition) return this.predefined(use);
    const size = this.prepare(definition);
    if (size === "open")
      this.reject(use, `${quote(use.refname)} contains itself`, "Remove it from its own definition.");
    if (typeof size !== "number") {
      const outer = this.open.at(-1);
      if (outer) this.sizes.set(outer, "faulty");
      return [use];
    }
    const wasWithin = this.total <= MAX_TOTAL;
    this.total += size;
    if (this.total <= MAX_TOTAL) return definition.children.flatMap((child) => this.copy(child, use));
    if (wasWithin)
      this.reject(
        use,
        `${quote(use.refname)} and the others grow beyond the limit for a document`,
        "Use fewer or shorter ones.",
      );
    return [use];
  }

  /** Replaces the references inside a definition, once. */
  private prepare(definition: SubstitutionDefinition): number | "open" | "faulty" {
    const known = this.sizes.get(definition);
    if (known !== undefined) return known;
    let size = 0;
    if (this.open.length < MAX_DEPTH) {
      this.sizes.set(definition, "open");
      this.open.push(definition);
      this.applyIn(definition);
      this.open.pop();
      walk(definition, (node) => {
        size += 10 + ("value" in node ? node.value.length : 0);
      });
    }
    if (this.sizes.get(definition) === "faulty") return "faulty";
    const runaway = size > MAX_SIZE || this.open.length >= MAX_DEPTH;
    if (runaway)
      this.reject(
        definition,
        `${quote(definition.name)} grows too large or nests too deep`,
        "Write its text out, or include it.",
      );
    this.sizes.set(definition, runaway ? "faulty" : size);
    return runaway ? "faulty" : size;
  }

  private reject(at: Node, problem: string, suggestion: string): void {
    this.resolution.report(at, { rule: "circular-substitution", message: `The substitution ${problem}.`, suggestion });
  }

  private predefined(use: SubstitutionReference): readonly Node[] {
    const { refname } = use;
    const value = this.texts.get(refname) ?? (refname === "today" ? formatDate("%b %d, %Y", new Date()) : undefined);
    if (value !== undefined) return this.copy({ type: "text", value, position: use.position }, use);
    if (FROM_SPHINX.has(refname)) return [use];
    const meant = nearestName(refname, this.exact.keys());
    this.resolution.report(use, {
      rule: "unknown-substitution",
      message: `The substitution ${quote(refname)} is not defined.`,
      suggestion: meant
        ? `Did you mean ${quote(meant)}?`
        : 'Define it with ".. |name| replace:: text" or in "parser.substitutions" of the settings, or write \\| for a plain bar.',
    });
    return [use];
  }

  /** A copy that has the position of the use. The target of an embedded alias stays with the definition. */
  private copy(node: Node, use: Node): Node[] {
    if (node.type === "target") return [];
    const { file: _, ...rest } = node;
    const copy: Node = { ...rest, position: use.position, ...(use.file && { file: use.file }) };
    if ("children" in node)
      Object.assign(copy, { children: childrenOf(node).flatMap((child) => this.copy(child, use)) });
    if (node.type !== "text") this.resolution.copies.add(copy);
    return [copy];
  }
}
