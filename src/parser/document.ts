import { extname, resolve } from "node:path";
import type { Message } from "./message.js";
import { type Format, formatOf, parseText } from "./parse-text.js";
import { pathFrom } from "./paths.js";
import type { DocumentIndex } from "./resolve/document-index.js";
import { encodingMessages } from "./resolve/encoding.js";
import { resolveTree } from "./resolve/resolve.js";
import { dialectOf } from "./rst/dialect.js";
import type { ParserSettings } from "./settings.js";
import { decodeSource, readSource, type Source } from "./source.js";
import type { Root } from "./tree.js";

export type { DocumentIndex, ParserSettings };

export interface Document {
  /** Its path from the root, less the extension. */
  id: string;
  /** Absolute. */
  file: string;
  /** From the current folder, with forward slashes. */
  path: string;
  format: Format;
  source: Source;
  title?: string;
  /** Resolved within the document. */
  tree: Root;
  messages: Message[];
  /** The absolute paths of the other files that it read, or tried to. */
  dependencies: string[];
  index: DocumentIndex;
}

export interface LoadOptions {
  /** No file outside this folder is read on a document's behalf. */
  root: string;
  cwd: string;
  settings?: ParserSettings | undefined;
  /** The content, in place of what the file holds. */
  bytes?: Uint8Array | undefined;
}

/** Reads, parses and resolves a document. Rejects with an InputError for a binary, huge or unreadable file. */
export async function loadDocument(name: string, { root, cwd, settings, bytes }: LoadOptions): Promise<Document> {
  const file = resolve(cwd, name);
  const path = pathFrom(cwd, file);
  const source = bytes ? decodeSource(bytes, path) : readSource(file, path);
  const id = documentId(file, root);
  const format = formatOf(file);
  const dialect = dialectOf(settings);
  const { tree, messages } = await parseText(source.text, format, dialect);
  const options = { id, file, root: resolve(cwd, root), format, dialect, substitutions: settings?.substitutions };
  const resolved = await resolveTree(tree, encodingMessages(source).concat(messages), options);
  const { index } = resolved;
  const title = index.title ?? /^title *[:=] *(["']?)(.+)\1$/m.exec(tree.frontMatter ?? "")?.[2];
  if (title) index.title = title;
  return { id, file, path, format, source, ...(title && { title }), tree, ...resolved };
}

export function documentId(file: string, root: string): string {
  const path = pathFrom(root, file);
  return path.slice(0, path.length - extname(path).length);
}
