import type { Block, DefinitionListItem, ToctreeEntry } from "../../tree.js";
import { readDefinition } from "../blocks/definition-list.js";
import { splitTitle } from "../roles.js";
import { declaredDirective } from "./declared.js";
import type { DirectiveCall, DirectiveDefinition } from "./definition.js";
import { anyText, common, either, flag, integer, someText } from "./option-values.js";

function paragraphsOf(call: DirectiveCall, from: number): Block[] {
  return call.arguments
    .slice(from)
    .map((text) => ({ type: "paragraph", children: call.parseInline(text), position: text.position() }));
}

/** The text behind the version is the first paragraph of the body. */
const versionNote: DirectiveDefinition = {
  arguments: { required: 1, optional: 1, spaces: true },
  body: "optional",
  opaque: true,
  run(call) {
    const node = call.node([...paragraphsOf(call, 1), ...call.parseBody()]);
    node.arguments.length = 1;
    return [node];
  },
};

const centered: DirectiveDefinition = {
  arguments: { required: 1, spaces: true },
  opaque: true,
  run: (call) => [Object.assign(call.node(paragraphsOf(call, 0)), { arguments: [] })],
};

const toctree: DirectiveDefinition = {
  options: {
    ...common,
    maxdepth: integer,
    caption: someText,
    numbered: either(integer, flag),
    ...Object.fromEntries(["glob", "hidden", "includehidden", "titlesonly", "reversed"].map((name) => [name, flag])),
  },
  body: "optional",
  opaque: true,
  run(call) {
    const { body } = call;
    const entries: ToctreeEntry[] = [];
    for (let row = body.from; row < body.to; row = body.nextText(row + 1)) {
      entries.push({ ...splitTitle(body.text(row).trim()), position: body.position(row, row + 1) });
    }
    return [Object.assign(call.node(), { entries })];
  },
};

/** Like a definition list, but a definition may have several terms, and comments may stand between entries. */
const glossary: DirectiveDefinition = {
  options: { sorted: flag },
  body: "optional",
  opaque: true,
  run(call) {
    const { body } = call;
    const reader = call.site.reader.over(body);
    const children: DefinitionListItem[] = [];
    for (; reader.row < body.to; reader.row = body.nextText(reader.row)) {
      if (reader.match(/^\.\.(?: |$)/)) {
        reader.row = body.afterMarker(reader.row, 2).to;
        continue;
      }
      let terms = 1;
      while (!body.isBlank(reader.row + terms) && !body.isIndented(reader.row + terms)) terms++;
      children.push(readDefinition(reader, terms));
    }
    return [call.node(body.isEmpty ? [] : [{ type: "definition_list", children, position: body.position() }])];
  },
};

const literalinclude: DirectiveDefinition = {
  arguments: { required: 1, spaces: true },
  options: Object.fromEntries(
    `append caption class dedent diff emphasize-lines encoding end-at end-before force language lineno-match
    lineno-start linenos lines name prepend pyobject start-after start-at tab-width`
      .split(/\s+/)
      .map((name) => [name, anyText]),
  ),
  opaque: true,
  run: (call) => [call.node()],
};

const each = (names: string, definition: DirectiveDefinition, domain = "") =>
  Object.fromEntries(names.split(/\s+/).map((name) => [domain + name, definition]));

const described = declaredDirective({ body: "rst" });
const C_FAMILY = "function member var struct union enum enumerator type alias namespace namespace-push namespace-pop";
const PYTHON =
  "function data exception method classmethod staticmethod attribute property decorator decoratormethod module";

export const sphinxDirectives: Record<string, DirectiveDefinition> = {
  ...each("versionadded versionchanged versionremoved deprecated", versionNote),
  ...each("seealso todo hlist acks", declaredDirective({ body: "rst", arguments: false })),
  ...each("only ifconfig", declaredDirective({ body: "sections" })),
  centered,
  toctree,
  glossary,
  literalinclude,
  ...each(`option cmdoption envvar confval describe object ${PYTHON}`, described),
  ...each("option cmdoption envvar confval", described, "std:"),
  ...each(`class type currentmodule ${PYTHON}`, described, "py:"),
  ...each(`${C_FAMILY} macro`, described, "c:"),
  ...each(`${C_FAMILY} class concept enum-class enum-struct`, described, "cpp:"),
  ...each("module function method class data attribute", described, "js:"),
  ...each("directive directive:option role", described, "rst:"),
  ...each(
    "module class exception function decorator data method attribute property",
    declaredDirective({ body: "sections" }),
    "auto",
  ),
  ...each(
    `highlight index program currentmodule default-domain tabularcolumns sectionauthor moduleauthor codeauthor todolist
    productionlist autosummary graphviz graph digraph inheritance-diagram doctest testcode testoutput testsetup testcleanup`,
    declaredDirective({ body: "text" }),
  ),
};
