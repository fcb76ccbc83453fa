import { posix } from "node:path";
import type { Element } from "hast";
import type { InterpretedText } from "../../../src/parser/tree.js";
import { h } from "../../html.js";
import { link } from "../../page.js";
import type { Rendering } from "../rendering.js";
import { downloadHref, isRemote, remoteHref } from "../urls.js";

type Role = (node: InterpretedText, rendering: Rendering) => Element;

const crossReference: Role = ({ name, value, target = value, title }, rendering) => {
  const { site, chapter } = rendering;
  const destination = site.links.resolve(chapter.document.id, name, target);
  const found = destination?.document === chapter.document.id ? chapter : site.chapterById(destination?.document ?? "");
  if (!destination || !found) return h("span.unresolved", { title: "Not on this site" }, title ?? target);
  const text = title ?? (name === "term" ? target : (destination.title ?? target));
  return link(rendering, { path: found.path, anchor: destination.anchor }, text);
};

const download: Role = (node, rendering) => {
  const { value, target = value, title = target } = node;
  const href = isRemote(target) ? remoteHref(target) : downloadHref(target, node, rendering);
  if (!href) return h("span.unresolved", { title: "Not on this site" }, title);
  return h("a", { href, download: isRemote(target) ? undefined : posix.basename(target) }, title);
};

/** `:rfc:` and `:pep:`, whose text is a number with an optional fragment. */
function numbered(label: string, address: (number: string) => string): Role {
  return ({ value, target = value, title }) => {
    const [, number, fragment = ""] = /^(\d+)(#[\w.-]+)?$/.exec(target) ?? [];
    if (!number) return h("span", `${label} ${value}`);
    return h("a", { href: address(number) + fragment }, title ?? `${label} ${number}`);
  };
}

const rfc = numbered("RFC", (number) => `https://www.rfc-editor.org/rfc/rfc${number}.html`);
const pep = numbered("PEP", (number) => `https://peps.python.org/pep-${number.padStart(4, "0")}/`);

const abbreviation: Role = ({ value }) => {
  const open = value.endsWith(")") ? value.indexOf("(") : -1;
  return open < 1 ? h("abbr", value) : h("abbr", { title: value.slice(open + 1, -1) }, value.slice(0, open).trim());
};

/** In `:samp:` and `:file:`, braces mark what varies. */
const sample: Role = ({ value }) =>
  h(
    "code",
    value.split(/\{([^{}]+)\}/).map((part, index) => (index % 2 === 1 ? h("var", part) : part)),
  );

/** A name in a program. As in Sphinx, `~` shows only its last part. */
const codeName: Role = ({ name, value, title }) => {
  const shown = value.startsWith("~") && name !== "command" ? (value.split(/[~.]/).at(-1) ?? value) : value;
  const isCalled = /(?:^|:)(?:func|meth)$/.test(name) && !shown.endsWith(")");
  return h("code", title ?? shown.replace(/^!(?=\w)/, "") + (isCalled ? "()" : ""));
};

function words(selector: string): Role {
  return ({ value, title }) => h(selector, title ?? value);
}

const control: Role = ({ value }) => h("b", value.replaceAll("-->", "›").replace(/&(&|(?=\S))/g, "$1"));

const ROLES = new Map<string, Role>(
  Object.entries({
    ref: crossReference,
    numref: crossReference,
    doc: crossReference,
    term: crossReference,
    any: crossReference,
    download,
    rfc,
    "rfc-reference": rfc,
    pep,
    "pep-reference": pep,
    abbr: abbreviation,
    abbreviation,
    ab: abbreviation,
    acronym: abbreviation,
    ac: abbreviation,
    samp: sample,
    file: sample,
    kbd: words("kbd"),
    dfn: words("dfn"),
    index: words("span"),
    guilabel: control,
    menuselection: control,
  }),
);

export const interpretedText: Role = (node, rendering) => {
  const name = node.name.replace(/^std:/, "");
  return (ROLES.get(name) ?? codeName)({ ...node, name }, rendering);
};
