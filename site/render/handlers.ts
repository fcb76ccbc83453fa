import type { Node, NodeType } from "../../src/parser/tree.js";
import { h } from "../html.js";
import { admonition } from "./handlers/admonition.js";
import { literal, literalBlock, systemMessage } from "./handlers/code.js";
import { directive } from "./handlers/directive.js";
import { footnote, footnoteReference } from "./handlers/footnote.js";
import { image } from "./handlers/image.js";
import { enumeratedList, listItem, optionGroup, terms } from "./handlers/list.js";
import { math } from "./handlers/math.js";
import { reference } from "./handlers/reference.js";
import { interpretedText } from "./handlers/role.js";
import { section } from "./handlers/section.js";
import { entry, table } from "./handlers/table.js";
import type { Handler, Output, Rendering } from "./rendering.js";

type Wrapper = (node: { children: readonly Node[] }, rendering: Rendering) => Output;

/** A handler for a node that is one element around its children. */
function element(selector: string): Wrapper {
  return (node, rendering) => h(selector, rendering.all(node.children));
}

const contents: Wrapper = (node, rendering) => rendering.all(node.children);
const nothing = (): Output => [];

export const handlers: { [Type in NodeType]: Handler<Type> } = {
  root: contents,
  section,
  title: element("p.title"),
  subtitle: element("p.subtitle"),
  paragraph: element("p"),
  rubric: element("p.rubric"),
  transition: () => h("hr"),
  comment: nothing,
  substitution_definition: nothing,
  directive,
  system_message: systemMessage,

  literal_block: literalBlock,
  doctest_block: literalBlock,
  math_block: math,
  line_block: element("div.lines"),
  line: element("div.line"),
  block_quote: element("blockquote"),
  attribution: element("p.attribution"),
  topic: element("div.topic"),
  sidebar: element("div.topic"),
  compound: element("div.compound"),
  container: element("div"),
  figure: element("figure"),
  caption: element("p.caption"),
  legend: element("div.legend"),
  image,

  admonition,
  attention: admonition,
  caution: admonition,
  danger: admonition,
  error: admonition,
  hint: admonition,
  important: admonition,
  note: admonition,
  tip: admonition,
  warning: admonition,

  bullet_list: element("ul"),
  enumerated_list: enumeratedList,
  list_item: listItem,
  definition_list: element("dl.definitions"),
  definition_list_item: terms,
  term: element("dt"),
  classifier: element("span.classifier"),
  definition: element("dd"),
  field_list: element("dl.fields"),
  field: element("div"),
  field_name: element("dt"),
  field_body: element("dd"),
  option_list: element("dl.definitions"),
  option_list_item: element("div"),
  option_group: optionGroup,
  option: element("code"),
  option_string: contents,
  option_argument: (node, rendering) => [
    { type: "text", value: node.delimiter },
    h("var", rendering.all(node.children)),
  ],
  description: element("dd"),

  table,
  thead: element("thead"),
  tbody: element("tbody"),
  row: element("tr"),
  entry,

  footnote,
  citation: footnote,
  label: contents,
  footnote_reference: footnoteReference,
  citation_reference: footnoteReference,

  text: ({ value }) => ({ type: "text", value }),
  emphasis: element("em"),
  strong: element("strong"),
  literal,
  subscript: element("sub"),
  superscript: element("sup"),
  title_reference: element("cite"),
  math,
  inline: (node, rendering) =>
    node.classes?.includes("break")
      ? h("br")
      : h(node.classes?.includes("deleted") ? "del" : "span", rendering.all(node.children)),
  problematic: element("span.problematic"),
  substitution_reference: (node, rendering) => h("span.problematic", "|", rendering.all(node.children), "|"),
  reference,
  target: contents,
  interpreted_text: interpretedText,
};
