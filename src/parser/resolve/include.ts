import type { Message } from "../message.js";
import { quote } from "../names.js";
import { applyCodeOptions } from "../rst/directives/code.js";
import { awaitingData, csvRows, csvTableOf } from "../rst/directives/csv-table.js";
import { grammar } from "../rst/grammar.js";
import { BlockReader, type Holder } from "../rst/reader.js";
import { MAX_DEPTH, MarkupFault, ParseState } from "../rst/state.js";
import { splitLines } from "../rst/text/lines.js";
import { Passage } from "../rst/text/passage.js";
import { regularSheet, SourceSheet } from "../rst/text/source-sheet.js";
import type { Fault } from "../rules.js";
import { type Block, type Directive, type LiteralBlock, type Node, walk } from "../tree.js";
import { encodingMessages } from "./encoding.js";
import { type IncludedFile, realPath } from "./files.js";
import type { Resolution } from "./resolution.js";

export interface Inclusion {
  blocks: Block[];
  /** The file and the part of it. To meet the same again while inside it is a cycle. */
  key: string;
}

/** The blocks that an `include` stands for, with their sections flat. Undefined, with a message, if there are none. */
export function readInclude(
  node: Directive,
  place: { holder: Holder; depth: number; open: readonly string[] },
  resolution: Resolution,
): Inclusion | undefined {
  const { options } = node;
  const path = node.arguments[0] ?? "";
  const asText =
    "literal" in options || "code" in options || !/^(?:rst|rest|restructuredtext|)$/i.test(options.parser ?? "");
  const fail = (fault: Fault) => {
    resolution.report(node, fault);
    resolution.incomplete ||= !asText;
    return undefined;
  };
  const included = resolution.files.read(path, node.file, options.encoding);
  if ("rule" in included) return fail(included);
  const source = new SourceSheet(included.source.text);
  const range = selectedRange(source, options);
  if ("rule" in range) return fail(range);
  const tabWidth = Number(options["tab-width"] ?? 8);
  const sheet = regularSheet(source, range.from, range.to, Math.min(Math.max(tabWidth, 1), 64));
  const key = `${included.real}:${range.from}-${range.to}`;
  if (asText) {
    const text = tabWidth < 0 ? source.text.slice(range.from, range.to).replace(/\r\n?/g, "\n") : sheet.text;
    return { key, blocks: [literalBlockOf(node, text, options.code)] };
  }

  const isDocument =
    range.to - range.from === source.text.length && included.real === realPath(resolution.files.document);
  if (isDocument || place.open.includes(key)) {
    const message = `${quote(path)} is already being included, so including it here would never end.`;
    resolution.report(node, { rule: "invalid-include", message, suggestion: "Remove one include of the cycle." });
    return undefined;
  }
  if (place.open.length >= MAX_DEPTH) {
    return fail({
      rule: "nesting-limit",
      message: `Includes nest more than ${MAX_DEPTH} deep here.`,
      suggestion: "Flatten them.",
    });
  }
  const state = new ParseState(resolution.dialect);
  state.lenient = true;
  state.depth = place.depth;
  const blocks = new BlockReader(splitLines(sheet), place.holder, state, grammar).read();
  adopt(blocks, state.messages, included, resolution);
  return { key, blocks };
}

/** A block that shows text from another file, in the directive's place. */
export function literalBlockOf(node: Directive, text: string, language: string | undefined): LiteralBlock {
  const { type: _, name, arguments: __, options, children: ___, ...attributes } = node;
  const block: LiteralBlock = { ...attributes, type: "literal_block", directive: name, value: text.trimEnd() };
  if (language) block.language = language;
  applyCodeOptions(block, options);
  return block;
}

function selectedRange(source: SourceSheet, options: Directive["options"]): { from: number; to: number } | Fault {
  const { "start-line": startLine, "end-line": endLine, "start-after": after, "end-before": before } = options;
  let from = startLine ? source.lineStart(Number(startLine)) : 0;
  let to = Math.max(from, endLine ? source.lineStart(Number(endLine)) : source.text.length);
  if (after) {
    const found = source.text.slice(from, to).indexOf(after);
    if (found < 0) return notFound("start-after", after);
    from += found + after.length;
  }
  if (before) {
    const found = source.text.slice(from, to).indexOf(before);
    if (found < 0) return notFound("end-before", before);
    to = from + found;
  }
  return { from, to };
}

export function notFound(option: string, text: string): Fault {
  const message = `The text of ":${option}:", ${quote(text)}, is not in the included file.`;
  return {
    rule: "invalid-include",
    message,
    suggestion: "Use text that the file has, in the part that the other options leave.",
  };
}

/** Marks nodes and messages as those of an included file. */
function adopt(
  nodes: readonly Node[],
  messages: Message[],
  { file, source }: IncludedFile,
  resolution: Resolution,
): void {
  for (const node of nodes) walk(node, (inner) => Object.assign(inner, { file }));
  for (const message of encodingMessages(source).concat(messages)) resolution.messages.push({ ...message, file });
}

/** The table of a `csv-table` whose data is in a file. If there is none, the directive, with a message. */
export function readCsvFile(node: Directive, resolution: Resolution): Block {
  const call = awaitingData.get(node);
  const { file, url = "", encoding } = node.options;
  const included: IncludedFile | Fault = file
    ? resolution.files.read(file, node.file, encoding)
    : {
        rule: "outside-root",
        message: `${quote(url)} is not fetched.`,
        suggestion: 'Save it in the project, and use ":file:".',
      };
  if ("rule" in included) resolution.report(node, included);
  if ("rule" in included || !call) return node;

  const state = new ParseState(resolution.dialect);
  state.lenient = true;
  state.depth = 1;
  const source = new SourceSheet(included.source.text);
  const sheet = regularSheet(source, 0, source.text.length, 0);
  const data = new Passage(sheet.text.replace(/\n$/, ""), sheet, [0], [0]);
  let faultFile: string | undefined = included.file;
  try {
    const rows = csvRows(call, data, new BlockReader(splitLines(data), "body", state, grammar));
    adopt(rows, state.messages, included, resolution);
    faultFile = node.file;
    const table = csvTableOf(call, rows);
    for (const group of table.children) if (group.type !== "title") group.position = table.position;
    walk(table, (inner, parent) => {
      const inherited = parent ? parent.file : node.file;
      if (inherited) inner.file ??= inherited;
    });
    return table;
  } catch (fault) {
    if (!(fault instanceof MarkupFault)) throw fault;
    const { position, message, suggestion } = fault;
    const at: Node = { type: "transition", position, ...(faultFile && { file: faultFile }) };
    resolution.report(at, { rule: "invalid-directive", message, suggestion }, false);
    return node;
  }
}
