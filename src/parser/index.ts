import { dirname, resolve } from "node:path";
import type { Plugin } from "unified";
import type { VFile } from "vfile";
import { documentId } from "./document.js";
import type { Message } from "./message.js";
import { resolveTree } from "./resolve/resolve.js";
import { dialectOf, type ParserOptions } from "./rst/dialect.js";
import { parseRst } from "./rst/parse.js";
import type { Root } from "./tree.js";

export type { Message, Severity } from "./message.js";
export type * from "./nodes.js";
export type { ParserOptions } from "./rst/dialect.js";
export type { DirectiveCall, DirectiveDefinition } from "./rst/directives/definition.js";
export type { RoleCall, RoleDefinition } from "./rst/roles.js";
export { pointIn, textOf, walk } from "./tree.js";

export interface ResolverOptions extends ParserOptions {
  /** No file outside this folder is included. The default is the document's own folder. */
  root?: string;
}

const SOURCE = "specproof";

/** What the parser found in each file, and with which options. Resolving may withdraw some of those messages. */
const parses = new WeakMap<VFile, { messages: Message[]; options: ParserOptions | undefined }>();

/** A unified plugin that parses reStructuredText. It never throws on text: faults become the file's messages. */
export const rstParse: Plugin<[ParserOptions?], string, Root> = function (options) {
  const dialect = dialectOf(options);
  this.parser = (text, file) => {
    const { tree, messages } = parseRst(text, dialect);
    parses.set(file, { messages, options });
    publish(messages, file);
    return tree;
  };
};

/** A unified plugin that resolves includes, roles, substitutions, targets and footnotes. It is asynchronous. */
export const rstResolve: Plugin<[ResolverOptions?], Root> = (given) => async (tree, file) => {
  const parse = parses.get(file);
  const options: ResolverOptions = { ...parse?.options, ...given };
  const path = resolve(file.cwd, file.path ?? "document.rst");
  const root = resolve(file.cwd, options.root ?? dirname(path));
  const { messages } = await resolveTree(tree, parse?.messages ?? [], {
    id: documentId(path, root),
    file: path,
    root,
    format: "rst",
    dialect: dialectOf(options),
    substitutions: options.substitutions,
  });
  file.messages = file.messages.filter((message) => message.source !== SOURCE);
  publish(messages, file);
};

function publish(messages: readonly Message[], file: VFile): void {
  for (const { rule, severity, message, position, suggestion, file: included } of messages) {
    const published = file.message(message, { place: position, ruleId: rule, source: SOURCE });
    published.fatal = severity === "info" ? undefined : severity === "error";
    published.note = suggestion;
    if (included) published.file = included;
  }
}
