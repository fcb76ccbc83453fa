import { InputError } from "./input-error.js";
import type { Message } from "./message.js";
import type { DocumentIndex } from "./resolve/document-index.js";
import type { ParserSettings } from "./settings.js";
import type { Source } from "./source.js";
import type { Root } from "./tree.js";

export type { DocumentIndex, ParserSettings };

export interface Document {
  /** Its path from the root, less the extension. */
  id: string;
  /** Absolute. */
  file: string;
  /** From the current folder, with forward slashes. */
  path: string;
  format: "rst" | "markdown";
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
export async function loadDocument(file: string, _options: LoadOptions): Promise<Document> {
  throw new InputError(`Cannot read ${file}: the parser is not built yet.`);
}
