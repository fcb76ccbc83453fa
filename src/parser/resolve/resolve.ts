import type { Message } from "../message.js";
import { normalizeName } from "../names.js";
import type { Dialect } from "../rst/state.js";
import type { Root } from "../tree.js";
import { Anchors } from "./anchors.js";
import { type DocumentIndex, indexOf } from "./document-index.js";
import { applyEffects } from "./effects.js";
import { ProjectFiles } from "./files.js";
import { labelFootnotes, linkNotes } from "./footnotes.js";
import { NameTable } from "./name-table.js";
import { Resolution } from "./resolution.js";
import { checkBibliography, checkTransitions } from "./structure.js";
import { applySubstitutions } from "./substitutions.js";
import { surveyOf } from "./survey.js";
import { Targets } from "./targets.js";

export interface ResolveOptions {
  id: string;
  /** Absolute. */
  file: string;
  /** Absolute. No file outside it is read. */
  root: string;
  format: "rst" | "markdown";
  dialect: Dialect;
  substitutions?: Record<string, string> | undefined;
}

export interface Resolved {
  /** The parser's and resolving's, in document order; those of included files come last. */
  messages: Message[];
  dependencies: string[];
  index: DocumentIndex;
}

/** Resolves a parsed tree in place: includes, roles, substitutions, targets and footnotes. */
export async function resolveTree(tree: Root, messages: Message[], options: ResolveOptions): Promise<Resolved> {
  const resolution = new Resolution(messages, options.dialect, new ProjectFiles(options.file, options.root));
  if (options.format === "rst") {
    checkTransitions(tree, resolution);
    checkBibliography(tree, resolution);
    const { hasSubstitutions, hasEntities } = applyEffects(tree, resolution);
    if (hasSubstitutions) {
      // The lists that docutils ships are those of ISO and MathML, which HTML took over.
      const entities = hasEntities ? (await import("character-entities")).characterEntities : {};
      applySubstitutions(tree, resolution, { ...entities, ...options.substitutions });
    }
  }

  const survey = surveyOf(tree, resolution);
  const names = new NameTable(survey, resolution);
  for (const directive of survey.directives) {
    const name = directive.name === "contents" ? normalizeName(directive.arguments[0] ?? "contents") : undefined;
    if (name !== undefined && !names.has(name)) names.add(name, directive, false);
  }
  const anchors = new Anchors();
  const targets = new Targets(survey, names, anchors, resolution);
  labelFootnotes(survey, names);
  targets.resolve();
  linkNotes(survey, names, targets, anchors, resolution);

  return {
    index: indexOf(options.id, tree, survey, targets, anchors),
    messages: inOrder(resolution.messages),
    dependencies: [...resolution.files.dependencies],
  };
}

/** A file that is included twice has its faults once. */
function inOrder(messages: Message[]): Message[] {
  const offsetOf = (message: Message) => message.position.start.offset ?? 0;
  const keyOf = (message: Message) => `${message.file}:${offsetOf(message)}:${message.message}`;
  const distinct = [...new Map(messages.map((message) => [keyOf(message), message])).values()];
  const byFile = ({ file: one = "" }: Message, { file: other = "" }: Message) =>
    Number(one > other) - Number(one < other);
  return distinct.sort((one, other) => byFile(one, other) || offsetOf(one) - offsetOf(other));
}
