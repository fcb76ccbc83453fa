import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Message } from "../parser/message.js";
import { memoize } from "./memoize.js";
import { readTextOrNothing } from "./read-text.js";

/** What can be told of a Sphinx project from the text of its conf.py, which is never run. */
export interface SphinxProject {
  folder: string;
  /** It has extensions that may add directives, roles, labels or terms, as intersphinx and autodoc do. */
  isExtended: boolean;
  /** It has extensions that write documents, or read other formats. */
  makesDocuments: boolean;
  labelsTitles: boolean;
  /** The text of conf.py, if it sets `rst_prolog` or `rst_epilog`. */
  prolog: string | undefined;
}

const INERT =
  /^sphinx\.ext\.(?:todo|mathjax|imgmath|viewcode|githubpages|graphviz|duration|ifconfig|autosectionlabel)$|theme$|copybutton|^yasfb$|^myst_parser$/;
const MAKES_DOCUMENTS =
  /apidoc|autosummary|autoapi|gallery|nbsphinx|myst_nb|exhale|automodapi|\bdef setup\b|source_suffix.*txt/;

/** Gives the Sphinx project that a folder is in: that of the nearest conf.py, up to the root. */
export function sphinxProjects(root: string): (folder: string) => SphinxProject | undefined {
  const find: (folder: string) => SphinxProject | undefined = memoize((folder) => {
    if (existsSync(join(folder, "conf.py"))) return readProject(folder);
    return folder === root || dirname(folder) === folder ? undefined : find(dirname(folder));
  });
  return find;
}

function readProject(folder: string): SphinxProject {
  const text = readTextOrNothing(join(folder, "conf.py")).replace(/^\s*#.*$/gm, "");
  const lists = text.match(/^\s*extensions\b[^[(\n]*(?:\[[^\]]*\]|\([^)]*\))?/gm) ?? [];
  const extensions = lists.flatMap((list) => list.match(/(?<=["'])[\w.]+(?=["'])/g) ?? []);
  return {
    folder,
    isExtended:
      extensions.some((name) => !INERT.test(name)) || /\bintersphinx_mapping\b|\bdef setup\b|import \*/.test(text),
    makesDocuments: MAKES_DOCUMENTS.test(text),
    labelsTitles: text.includes("autosectionlabel"),
    prolog: /\brst_(?:pro|epi)log\b/.test(text) ? text.toLowerCase() : undefined,
  };
}

/** A parser's message as it holds in a Sphinx project, if it does. `typed` is the text that it is about. */
export function underSphinx(
  message: Message,
  typed: string,
  { prolog, isExtended }: SphinxProject,
): Message | undefined {
  if (message.rule === "unknown-directive" || message.rule === "unknown-role") {
    return message.severity === "info" && (isExtended || prolog) ? undefined : message;
  }
  if (!prolog || (message.rule !== "unknown-substitution" && message.rule !== "unknown-target")) return message;
  const name = typed
    .replace(/^[`|]|[`|]?_*$/g, "")
    .replace(/\s+/g, " ")
    .toLowerCase();
  const definitions = message.rule === "unknown-target" ? [`_${name}:`, `_\`${name}\`:`] : [`|${name}|`];
  if (definitions.some((definition) => prolog.includes(definition))) return undefined;
  // The definitions may be in another file, or be computed.
  const isOpaque = /include::|\bopen\(|\.read|\.join\(|log \+=/.test(prolog);
  return isOpaque ? { ...message, severity: "info" } : message;
}
