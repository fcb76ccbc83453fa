import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadDocument } from "../../src/parser/document.js";
import { dialectOf } from "../../src/parser/rst/dialect.js";
import { parseRst } from "../../src/parser/rst/parse.js";
import { walk } from "../../src/parser/tree.js";
import { sandbox } from "../sandbox.js";

const UNSHOWN = new Set([
  "type",
  "position",
  "children",
  "value",
  "directive",
  "written",
  "file",
  "entries",
  "pending",
]);
const isEmpty = (value) => typeof value === "object" && Object.keys(value).length === 0;

/** A node on one line, as in `paragraph("a ", emphasis("b"))`, with its attributes in brackets. */
export function outline(node) {
  if (node.type === "text") return JSON.stringify(node.value);
  const attributes = Object.entries(node)
    .filter(([key, value]) => !UNSHOWN.has(key) && !isEmpty(value))
    .map(([key, value]) => `${key}=${typeof value === "string" ? value : JSON.stringify(value).replaceAll('"', "")}`);
  const inside = node.children?.length ? node.children.map(outline) : node.value ? [JSON.stringify(node.value)] : [];
  return `${node.type}${attributes.length ? `[${attributes.join(" ")}]` : ""}${inside.length ? `(${inside.join(", ")})` : ""}`;
}

export const parse = (text, options?) => parseRst(text, dialectOf(options));

export const brief = ({ position: { start }, severity, rule }) => `${start.line}:${start.column} ${severity} ${rule}`;

export function nodesOf(tree, type) {
  const found = [];
  walk(tree, (node) => {
    if (node.type === type) found.push(node);
  });
  return found;
}

/** Loads a document that reads no other file. */
export function load(text, name = "doc.rst", settings?) {
  const root = join(tmpdir(), "specproof-nowhere");
  return loadDocument(name, { root, cwd: root, settings, bytes: Buffer.from(text) });
}

/** Loads the first of these files, with their folder as the root. */
export async function loadFirst(files) {
  const root = sandbox(files).folder;
  return { root, ...(await loadDocument(Object.keys(files)[0], { root, cwd: root })) };
}
