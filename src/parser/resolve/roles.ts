import { identifierOf, nearestInDomain, quote, squeeze } from "../names.js";
import { classesOf } from "../rst/directives/option-values.js";
import type { RoleCall, RoleDefinition } from "../rst/roles.js";
import { SIMPLE_NAME } from "../rst/text/characters.js";
import { type Directive, type Inline, type InterpretedText, type TitleReference, textOf, walk } from "../tree.js";
import type { Resolution } from "./resolution.js";

const DEFINITION = `^(${SIMPLE_NAME})\\s*(?:\\(\\s*(${SIMPLE_NAME})\\s*\\))?$`;

interface Series {
  label: string;
  address(number: string): string;
}

const PEP: Series = { label: "PEP", address: (number) => `https://peps.python.org/pep-${number.padStart(4, "0")}/` };
const RFC: Series = { label: "RFC", address: (number) => `https://www.rfc-editor.org/rfc/rfc${number}.html` };
const SERIES = new Map(Object.entries({ pep: PEP, "pep-reference": PEP, rfc: RFC, "rfc-reference": RFC }));

const span: RoleDefinition = ({ content, position }) => ({ type: "inline", children: [content], position });

/** The roles that a document defines, and its default role, as they stand at one point of it. */
export class DocumentRoles {
  private readonly defined = new Map<string, RoleDefinition>();
  /** The standard role below each defined one. A role's options replace those of the role that it builds on. */
  private readonly bases = new Map<RoleDefinition, RoleDefinition>();
  private defaultRole: RoleDefinition | undefined;

  constructor(private readonly resolution: Resolution) {}

  /** Takes in a `role` directive. */
  define(node: Directive): void {
    const match = new RegExp(DEFINITION, "u").exec(squeeze(node.arguments[0] ?? ""));
    const [, name, baseName] = match ?? [];
    if (!name) {
      const message = 'The "role" directive takes a name, and a role to build on in parentheses if there is one.';
      const suggestion = 'Write ".. role:: name" or ".. role:: name(literal)".';
      this.resolution.report(node, { rule: "invalid-directive", message, suggestion }, false);
      return;
    }
    const named = (baseName && this.find(baseName.toLowerCase(), node)) || span;
    const base = this.bases.get(named) ?? named;
    const { class: given, language } = node.options;
    const classes = given ? classesOf(given) : [identifierOf(name)];
    const role: RoleDefinition = (call) => {
      const made = base(call);
      made.classes = [...new Set([...(made.classes ?? []), ...classes])].filter(Boolean);
      if (language && made.type === "literal") made.language = language;
      return made;
    };
    this.defined.set(name.toLowerCase(), role);
    this.bases.set(role, base);
  }

  /** Takes in a `default-role` directive. */
  setDefault(node: Directive): void {
    const [name] = node.arguments;
    this.defaultRole = name === undefined ? undefined : this.find(name.toLowerCase(), node);
  }

  /** What interpreted text means here. Undefined if it stays as it is. */
  apply(node: InterpretedText | TitleReference): Inline | undefined {
    if (node.type === "title_reference") {
      const { written } = node;
      const [content] = node.children;
      if (!this.defaultRole || written === undefined || content?.type !== "text") return undefined;
      return this.finish(node, this.defaultRole({ name: "", content, written, position: node.position }));
    }
    const role = this.defined.get(node.name);
    if (role) return this.finish(node, role(callOf(node)));
    this.find(node.name, node);
    return SERIES.has(node.name) ? this.finish(node, node) : undefined;
  }

  private find(name: string, at: Directive | InterpretedText): RoleDefinition | undefined {
    const { roles } = this.resolution.dialect;
    const standard = roles.get(name);
    const role = this.defined.get(name) ?? (standard && ((call: RoleCall) => standard({ ...call, name })));
    if (role) return role;
    const meant = nearestInDomain(name, this.defined.keys()) ?? nearestInDomain(name, roles.keys());
    this.resolution.report(at, {
      rule: "unknown-role",
      severity: meant ? "warning" : "info",
      message: `The role "${name}" is not known, so its text is kept as it is.`,
      suggestion: `${meant ? `Did you mean "${meant}"? ` : ""}If an extension provides it, add it to "parser.roles" in the settings.`,
    });
    return undefined;
  }

  private finish(old: Inline, made: Inline): Inline {
    const { file } = old;
    if (file) made.file = file;
    const result = made.type === "interpreted_text" ? this.linkNumbered(made) : made;
    if (file) walk(result, (node) => Object.assign(node, { file }));
    return result;
  }

  /** Makes a link of `:pep:` and `:rfc:`. */
  private linkNumbered(node: InterpretedText): Inline {
    const series = SERIES.get(node.name);
    if (!series) return node;
    const { position, target = node.value } = node;
    const [, number, anchor = ""] = /^0*(\d{1,5})(#\S*)?$/.exec(target) ?? [];
    if (number === undefined) {
      const message = `${quote(textOf(node))} is not the number of ${series === PEP ? "a" : "an"} ${series.label}.`;
      this.resolution.report(
        node,
        { rule: "invalid-role", message, suggestion: `Write the number alone, as in :${node.name}:\`8\`.` },
        false,
      );
      return node;
    }
    const value = node.title ?? `${series.label} ${number}${anchor}`;
    return {
      type: "reference",
      refuri: series.address(number) + anchor,
      children: [{ type: "text", value, position }],
      position,
    };
  }
}

function callOf({ name, value, written = value, position }: InterpretedText): RoleCall {
  return { name, content: { type: "text", value, position }, written, position };
}
