import type { Position } from "unist";
import { normalizeName } from "../../names.js";
import type { Block, Directive, Inline, NodeBase, Title } from "../../tree.js";
import { located } from "../blocks/literal-block.js";
import type { BlockReader, Holder } from "../reader.js";
import { nestSections } from "../sections.js";
import { MarkupFault } from "../state.js";
import type { Lines } from "../text/lines.js";
import type { Passage } from "../text/passage.js";
import { classesOf, type OptionType } from "./option-values.js";

/** What a directive takes, and what it makes of it. */
export interface DirectiveDefinition {
  /** With `spaces`, the last argument takes the rest of the text. */
  arguments?: { required?: number; optional?: number; spaces?: boolean };
  options?: Record<string, OptionType> | "any";
  body?: "required" | "optional";
  /** It stays a `directive` node even when faulty, and faults in it are warnings. */
  opaque?: boolean;
  run(call: DirectiveCall): Block[];
}

/** The substitution that a directive is to define. */
export interface Substituting {
  name: string;
  content: Inline[];
  ltrim?: true;
  rtrim?: true;
}

export interface DirectiveSite {
  name: string;
  position: Position;
  /** Its first line. */
  head: Position;
  reader: BlockReader;
  substitution: Substituting | undefined;
}

export interface DirectiveParts {
  arguments: Passage[];
  options: Map<string, { value: Passage; position: Position }>;
  body: Lines;
}

/** One use of a directive, with its arguments and options checked. */
export class DirectiveCall {
  readonly name: string;
  readonly position: Position;
  readonly arguments: Passage[];
  readonly options: Record<string, string>;
  readonly body: Lines;

  constructor(
    readonly site: DirectiveSite,
    private readonly parts: DirectiveParts,
  ) {
    this.name = site.name;
    this.position = site.position;
    this.arguments = parts.arguments;
    this.options = Object.fromEntries([...parts.options].map(([name, { value }]) => [name, value.text]));
    this.body = parts.body;
  }

  option(name: string): Passage | undefined {
    return this.parts.options.get(name)?.value;
  }

  /** The body, read as RST. */
  parseBody(holder: Holder = "body"): Block[] {
    const { reader } = this.site;
    const blocks = reader.nested(this.body, holder);
    if (holder !== "section") return blocks;
    return nestSections(blocks, (title, fault) => reader.state.report(title.position, fault));
  }

  parseInline(text: Passage): Inline[] {
    return this.site.reader.inline(text);
  }

  /** The first argument as a title, if there is one. */
  title(): Title[] {
    return this.arguments
      .slice(0, 1)
      .map((text) => ({ type: "title", children: this.parseInline(text), position: text.position() }));
  }

  /** What the element that the directive makes has in any case: its place, and what `:name:` and `:class:` give. */
  attributes(): NodeBase {
    const attributes: NodeBase = { directive: this.name, position: this.position };
    const { name, class: classes } = this.options;
    if (name) attributes.names = [normalizeName(name)];
    if (classes) attributes.classes = classesOf(classes).filter(Boolean);
    return attributes;
  }

  /** The directive as a node of its own. */
  node(children: Block[] = []): Directive {
    const { name, options } = this;
    const { directive: _, ...attributes } = this.attributes();
    const body = this.body.passage();
    const texts = this.arguments.map((argument) => argument.text);
    return located(
      { type: "directive", name, arguments: texts, options, value: body.text, children, ...attributes },
      body,
    );
  }

  /** The fault to throw, at a position or at the option of that name. The directive's text is then kept as it is. */
  fault(problem: string, suggestion: string, at: Position | string = this.site.head): MarkupFault {
    const position = typeof at === "string" ? this.parts.options.get(at)?.position : at;
    return directiveFault(this.site, problem, suggestion, position);
  }
}

export function directiveFault(site: DirectiveSite, problem: string, suggestion: string, at = site.head): MarkupFault {
  return new MarkupFault(at, `The "${site.name}" directive ${problem}.`, suggestion);
}
