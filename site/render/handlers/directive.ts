import { type Directive, walk } from "../../../src/parser/tree.js";
import { h } from "../../html.js";
import { highlight } from "../highlight.js";
import type { Handler } from "../rendering.js";
import { callout } from "./admonition.js";
import { codeBlock } from "./code.js";
import { contents, toctree } from "./toctree.js";

type DirectiveHandler = Handler<"directive">;

/** A directive that only Sphinx or an extension could carry out. `raw` is one too: its markup is never passed on. */
const asTyped: DirectiveHandler = ({ name, arguments: words, options, value, children }, rendering) => {
  const heading = [name, ...words].join(" ");
  if (children.length > 0) return h("div.topic", h("p.title", heading), rendering.all(children));
  const fields = Object.entries(options).map(([key, text]) => `:${key}: ${text}`.trim());
  const body = [fields.join("\n"), value]
    .filter(Boolean)
    .join("\n\n")
    .replace(/^(?=.)/gm, "   ");
  return codeBlock([h("span.key", `.. ${name}:: `), words.join(" "), body ? `\n${body}` : ""]);
};

const body: DirectiveHandler = ({ children }, rendering) => rendering.all(children);

function titled(tone: "note" | "caution", title: string): DirectiveHandler {
  return ({ arguments: words, children }, rendering) =>
    callout(tone, title, [words.length > 0 ? h("p", words.join(" ")) : null, ...rendering.all(children)]);
}

function versionNote(tone: "note" | "caution", verb: string): DirectiveHandler {
  return (node, rendering) => {
    const [version = "", ...words] = node.arguments;
    return titled(tone, `${verb} version ${version}`)({ ...node, arguments: words }, rendering);
  };
}

/** An option, a variable, a function or the like: its signature, and what is said of it. */
const described: DirectiveHandler = ({ arguments: words, children }, rendering) =>
  h("dl.definitions", h("div", h("dt", h("code", words.join(" "))), h("dd", rendering.all(children))));

/** What is only for print is left out, unless a link or a verdict may lead into it. */
const only: DirectiveHandler = (node, rendering) => {
  const isForPrint = /^(?:not html|latex|man|texinfo|text|epub)$/.test(node.arguments.join(" "));
  let isNeeded = false;
  walk(node, (inner) => {
    const kind = rendering.chapter.fixturesAt.get(inner)?.[0]?.kind;
    isNeeded ||= Boolean(inner.ids?.length) || kind === "case" || kind === "requirement";
  });
  return isForPrint && !isNeeded ? [] : body(node, rendering);
};

function code(language: string): DirectiveHandler {
  return ({ value }) => codeBlock(highlight(value, language));
}

const chooseLanguage: DirectiveHandler = ({ arguments: [language] }, rendering) => {
  rendering.language = language === "default" ? undefined : language;
  return [];
};

function each(names: string, handler: DirectiveHandler): [string, DirectiveHandler][] {
  return names.split(/\s+/).map((name) => [name, handler]);
}

const DIRECTIVES = new Map<string, DirectiveHandler>([
  ["toctree", toctree],
  ["contents", contents],
  ["only", only],
  ["highlight", chooseLanguage],
  ["seealso", titled("note", "See also")],
  ["todo", titled("caution", "To do")],
  ["versionadded", versionNote("note", "Added in")],
  ["versionchanged", versionNote("note", "Changed in")],
  ["deprecated", versionNote("caution", "Deprecated since")],
  ["versionremoved", versionNote("caution", "Removed in")],
  ["centered", ({ children }, rendering) => h("div.rubric", { dataAlign: "center" }, rendering.all(children))],
  ["doctest", code("pycon")],
  ["testcode", code("python")],
  ["testoutput", code("text")],
  ...each("sectnum section-numbering", () => h("span.numbers-sections")),
  ...each("glossary hlist ifconfig acks header footer class rst-class cssclass", body),
  ...each(
    "option cmdoption envvar confval describe object function method classmethod staticmethod attribute property decorator data exception",
    described,
  ),
  ...each(
    `role default-role default-domain title meta index testsetup testcleanup target-notes tabularcolumns program
    module currentmodule py:module py:currentmodule sectionauthor moduleauthor codeauthor`,
    body,
  ),
]);

function handlerOf({ name, unknown }: Directive): DirectiveHandler {
  if (unknown) return asTyped;
  return DIRECTIVES.get(name) ?? (name.includes(":") ? described : asTyped);
}

export const directive: DirectiveHandler = (node, rendering) => handlerOf(node)(node, rendering);
