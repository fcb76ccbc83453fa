import { numberWidth } from "../rst/directives/code.js";
import { classesOf } from "../rst/directives/option-values.js";
import { flattenSections, nestSections } from "../rst/sections.js";
import { lastAtMost } from "../rst/text/passage.js";
import { type Block, type Directive, type LiteralBlock, locatorOf, type Node, type Root, setLocator } from "../tree.js";
import { readCsvFile, readInclude } from "./include.js";
import { dedentWidth, readLiteralInclude } from "./literalinclude.js";
import type { Resolution } from "./resolution.js";
import { type Rewriter, rewrite, rewriteAll } from "./rewrite.js";
import { DocumentRoles } from "./roles.js";
import { UNSEEN_DIRECTIVES } from "./survey.js";

/** What the later steps need to know of a document, to be spared their walks. */
export interface Effects {
  hasSubstitutions: boolean;
  /** It includes one of docutils' own lists of character entities, such as `<isonum.txt>`. */
  hasEntities: boolean;
}

const INVISIBLE = new Set(["comment", "target", "substitution_definition", "system_message"]);

/** Gives directives their effect, in document order: includes, roles, classes and the options of code blocks. */
export function applyEffects(tree: Root, resolution: Resolution): Effects {
  const effects = new EffectPass(resolution);
  rewrite(tree, effects.visit);
  effects.finish(tree);
  return effects;
}

class EffectPass implements Effects {
  hasSubstitutions = false;
  hasEntities = false;
  private hasIncludedSections = false;
  private readonly roles: DocumentRoles;
  /** The includes that are being read. */
  private readonly open: string[] = [];
  /** The `class` directives that wait for an element. */
  private waiting: Directive[] = [];

  constructor(private readonly resolution: Resolution) {
    this.roles = new DocumentRoles(resolution);
  }

  readonly visit: Rewriter = (node, parent, depth) => {
    if (this.waiting.length > 0 && isVisible(node)) {
      addClasses(
        node,
        this.waiting.flatMap((directive) => classesOf(directive.arguments[0] ?? "")),
      );
      this.waiting = [];
    }
    switch (node.type) {
      case "directive":
        return this.directive(node, parent, depth);
      case "interpreted_text":
      case "title_reference": {
        const meant = this.roles.apply(node);
        return meant && [meant];
      }
      case "substitution_reference":
      case "substitution_definition":
        this.hasSubstitutions = true;
        return undefined;
      case "literal_block":
        finishCode(node);
        return undefined;
      case "system_message":
        if (!node.pending) return undefined;
        if (node.file) node.pending.file = node.file;
        return this.revisit([readCsvFile(node.pending, this.resolution)], parent, depth);
    }
    return undefined;
  };

  finish(tree: Root): void {
    const { resolution } = this;
    for (const directive of this.waiting) {
      const message = `No element follows this "${directive.name}" directive to take its classes.`;
      resolution.report(
        directive,
        { rule: "invalid-directive", message, suggestion: "Move it above the element." },
        false,
      );
    }
    if (!this.hasIncludedSections) return;
    // An included file's titles take their levels from the whole document, and may change those of the others.
    const isLevel = (message: { rule: string }) => message.rule === "title-level";
    const before = new Set(resolution.messages.filter(isLevel).map((message) => message.position.start.offset));
    resolution.messages = resolution.messages.filter((message) => !isLevel(message) || message.severity !== "error");
    tree.children = nestSections(flattenSections(tree.children), (title, fault) =>
      resolution.report(title, fault, before.has(title.position.start.offset)),
    );
  }

  private revisit(blocks: readonly Block[], parent: Node, depth: number): readonly Node[] {
    return rewriteAll(blocks, parent, this.visit, depth);
  }

  private directive(node: Directive, parent: Node, depth: number): readonly Node[] | undefined {
    if (node.substitution !== undefined) {
      this.hasSubstitutions = true;
      return [definitionOf(node, node.substitution)];
    }
    if (node.faulty || node.unknown) return undefined;
    switch (node.name) {
      case "include":
        return this.include(node, parent, depth);
      case "literalinclude": {
        const block = readLiteralInclude(node, this.resolution);
        return block && this.revisit([block], parent, depth);
      }
      case "role":
        this.roles.define(node);
        return undefined;
      case "default-role":
        this.roles.setDefault(node);
        return undefined;
    }
    if (!setsClasses(node)) return undefined;
    if (node.children.length === 0) this.waiting.push(node);
    for (const child of node.children) {
      addClasses(child, classesOf(node.arguments[0] ?? ""));
      this.resolution.uncertain.add(child);
    }
    return this.revisit(node.children, parent, depth);
  }

  private include(node: Directive, parent: Node, depth: number): readonly Node[] | undefined {
    if (/^<.*>$/.test(node.arguments[0] ?? "")) {
      this.hasEntities = true;
      return [];
    }
    const atTop = parent.type === "root" || parent.type === "section";
    const inOnly = parent.type === "directive" && (parent.name === "only" || parent.name === "ifconfig");
    // A level of nesting adds at most four levels to the tree.
    const place = {
      holder: atTop || inOnly ? "section" : "body",
      depth: Math.floor(depth / 4),
      open: this.open,
    } as const;
    const inclusion = readInclude(node, place, this.resolution);
    if (!inclusion) return undefined;
    this.hasIncludedSections ||= inclusion.blocks.some((block) => block.type === "section");
    const blocks = inOnly
      ? nestSections(inclusion.blocks, (title, fault) => this.resolution.report(title, fault))
      : inclusion.blocks;
    this.open.push(inclusion.key);
    const nodes = this.revisit(blocks, parent, depth);
    this.open.pop();
    return nodes;
  }
}

function isVisible(node: Node): boolean {
  if (node.type !== "directive") return !INVISIBLE.has(node.type);
  return !UNSEEN_DIRECTIVES.has(node.name) && node.name !== "include" && !setsClasses(node);
}

/** Under Sphinx, `class` describes a Python class, whose name seldom is in lower case alone. */
function setsClasses({ name, arguments: [names = ""] }: Directive): boolean {
  return name === "class"
    ? /^[a-z][a-z0-9\s-]*$/.test(names)
    : names !== "" && (name === "rst-class" || name === "cssclass");
}

function addClasses(node: Node, classes: readonly string[]): void {
  node.classes = [...(node.classes ?? []), ...classes.filter(Boolean)];
}

/** Raw output and unknown directives give a substitution no content, except for HTML's line break. */
function definitionOf({ name, value, position, file }: Directive, substitution: string): Node {
  const place = { position, ...(file && { file }) };
  const isBreak = name === "raw" && /^<br\s*\/?>$/i.test(value);
  const text = { type: "text", value: "\n", ...place } as const;
  const children = isBreak ? [{ type: "inline" as const, classes: ["break"], children: [text], ...place }] : [];
  return { type: "substitution_definition", name: substitution, children, ...place };
}

/** Takes from each line the number that `:number-lines:` put there, or what `:dedent:` says. */
function finishCode(block: LiteralBlock): void {
  const { options, directive } = block;
  if (!options || directive === "literalinclude" || directive === "include") return;
  const lines = block.value.split("\n");
  const width = "number-lines" in options ? numberWidth(block) : dedentWidth(lines, options.dedent);
  const locate = locatorOf(block);
  if (width === 0 || !locate) return;
  const starts = [0];
  const origins = [0];
  for (const [row, line] of lines.entries()) {
    starts.push((starts[row] ?? 0) + Math.max(line.length - width, 0) + 1);
    origins.push((origins[row] ?? 0) + line.length + 1);
  }
  block.value = lines.map((line) => line.slice(width)).join("\n");
  setLocator(block, (offset) => {
    const row = lastAtMost(starts, offset);
    return locate((origins[row] ?? 0) + Math.min(width, lines[row]?.length ?? 0) + offset - (starts[row] ?? 0));
  });
}
