import type { Position } from "unist";
import type { Inline, InterpretedText, Text } from "../tree.js";

export interface RoleCall {
  /** In lower case. */
  name: string;
  /** What is between the backticks, with its escapes applied. */
  content: Text;
  /** The same as it was typed. */
  written: string;
  position: Position;
}

export type RoleDefinition = (call: RoleCall) => Inline;

const element =
  (type: "emphasis" | "strong" | "literal" | "subscript" | "superscript" | "title_reference"): RoleDefinition =>
  ({ content, position }) => ({ type, children: [content], position });

function interpreted({ name, content, written, position }: RoleCall): InterpretedText {
  const node: InterpretedText = { type: "interpreted_text", name, value: content.value, position };
  if (written !== content.value) node.written = written;
  return node;
}

/** A role that is in no table keeps its text. Resolving may yet find it defined by a `role` directive. */
export const unknownRole: RoleDefinition = interpreted;

/** Splits `words <target>`. */
export function splitTitle(text: string): { target: string; title?: string } {
  const open = text.endsWith(">") ? text.lastIndexOf("<") : -1;
  const title = text.slice(0, Math.max(open, 0)).trim();
  return title ? { target: text.slice(open + 1, -1), title } : { target: text };
}

const crossReference: RoleDefinition = (call) => {
  const node = interpreted(call);
  const escaped = call.written.charAt(call.written.lastIndexOf("<") - 1) === "\\";
  return Object.assign(node, escaped ? { target: node.value } : splitTitle(node.value));
};

const words = (list: string) => list.split(/\s+/);
const inDomain = (domain: string, list: string) => words(list).map((name) => `${domain}:${name}`);
const PYTHON = "mod func data const class meth attr exc obj type deco";
const STANDARD = "ref doc term numref any download option envvar keyword token confval";

const CROSS_REFERENCES = [
  ...words(`${STANDARD} ${PYTHON} eq pep pep-reference rfc rfc-reference cve cwe`),
  ...inDomain("std", STANDARD),
  ...inDomain("py", PYTHON),
  ...inDomain("c", "member data var func macro struct union enum enumerator type"),
  ...inDomain("cpp", "any class struct func member var type concept enum enumerator"),
  ...inDomain("js", "mod func meth class data attr"),
  ...inDomain("rst", "dir role"),
];

const SEMANTIC = words(`abbr ab abbreviation ac acronym command dfn file guilabel index kbd mailheader makevar manpage
  menuselection mimetype newsgroup program raw regexp samp c:expr c:texpr cpp:expr cpp:texpr math:numref`);

/** The roles of docutils and of Sphinx. */
export const standardRoles: Record<string, RoleDefinition> = {
  emphasis: element("emphasis"),
  strong: element("strong"),
  literal: element("literal"),
  sub: element("subscript"),
  subscript: element("subscript"),
  sup: element("superscript"),
  superscript: element("superscript"),
  t: element("title_reference"),
  title: element("title_reference"),
  "title-reference": element("title_reference"),
  code: ({ content, written, position }) => ({
    type: "literal",
    classes: ["code"],
    children: [{ ...content, value: written }],
    position,
  }),
  math: ({ written, position }) => ({ type: "math", value: written, position }),
  ...Object.fromEntries(CROSS_REFERENCES.map((name) => [name, crossReference])),
  ...Object.fromEntries(SEMANTIC.map((name) => [name, interpreted])),
};
