import { quote } from "../names.js";
import { requireLazily } from "../package.js";
import { lineNumbers } from "../rst/directives/code.js";
import { regularSheet, SourceSheet } from "../rst/text/source-sheet.js";
import type { Fault } from "../rules.js";
import type { Directive, LiteralBlock } from "../tree.js";
import { literalBlockOf, notFound } from "./include.js";
import type { Resolution } from "./resolution.js";

type Options = Directive["options"];

/** Some lines of a file, and the number that the first has there. */
interface Excerpt {
  lines: string[];
  first: number;
}

/** The block that a `literalinclude` shows. Undefined, with a message, if there is none. */
export function readLiteralInclude(node: Directive, resolution: Resolution): LiteralBlock | undefined {
  const { options } = node;
  const path = node.arguments[0] ?? "";
  const read = (name: string) => {
    const included = resolution.files.read(name, node.file, options.encoding);
    if (!("rule" in included)) return plainText(included.source.text, Number(options["tab-width"]));
    resolution.report(node, included);
    return undefined;
  };
  const text = read(path);
  if (text === undefined) return undefined;
  if (options.diff) {
    const old = read(options.diff);
    return old === undefined ? undefined : literalBlockOf(node, unifiedDiff(options.diff, path, old, text), "diff");
  }
  let excerpt: Excerpt | Fault = { lines: text.replace(/\n$/, "").split("\n"), first: 1 };
  for (const select of [selectObject, selectStart, selectEnd, selectLines]) {
    excerpt = select(excerpt, options);
    if ("rule" in excerpt) {
      resolution.report(node, excerpt);
      return undefined;
    }
  }
  const width = dedentWidth(excerpt.lines, options.dedent);
  const lines = [options.prepend ?? [], excerpt.lines.map((line) => line.slice(width)), options.append ?? []].flat();
  const block = literalBlockOf(node, lines.join("\n"), options.language);
  if (options.caption === "") block.caption = path;
  if ("lineno-match" in options) block.firstLine = excerpt.first;
  return block;
}

/** The columns that `:dedent:` takes from each line: as many as it says, or as many as all lines have blank. */
export function dedentWidth(lines: readonly string[], option: string | undefined): number {
  if (option !== "") return Math.max(0, Number.parseInt(option ?? "0", 10) || 0);
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  return indents.reduce((least, indent) => Math.min(least, indent), indents[0] ?? 0);
}

function plainText(text: string, tabWidth: number): string {
  if (!(tabWidth > 0)) return text.replace(/\r\n?/g, "\n");
  return regularSheet(new SourceSheet(text), 0, text.length, Math.min(tabWidth, 64)).text;
}

function unifiedDiff(oldName: string, newName: string, old: string, text: string): string {
  const { createTwoFilesPatch }: typeof import("diff") = requireLazily("diff");
  const patch = createTwoFilesPatch(oldName, newName, old, text, undefined, undefined, {
    context: 3,
    maxEditLength: 2000,
  });
  return patch?.replace(/^=+\n/, "") ?? `The files ${oldName} and ${newName} differ in more than 2,000 lines.`;
}

function cut({ lines, first }: Excerpt, from: number, to?: number): Excerpt {
  return { lines: lines.slice(from, to), first: first + from };
}

/** Finds a Python class or function, with its decorators, by its indentation. */
function selectObject(whole: Excerpt, { pyobject }: Options): Excerpt | Fault {
  let excerpt = whole;
  for (const name of pyobject?.split(".") ?? []) {
    const { lines } = excerpt;
    const heads = lines.flatMap((line, row) => {
      const head = /^(\s*)(?:class|def|async def) +(\w+)/.exec(line);
      return head?.[2] === name ? [{ row, indent: head[1]?.length ?? 0 }] : [];
    });
    const [head] = heads.sort((one, other) => one.indent - other.indent);
    if (!head) return notFound("pyobject", pyobject ?? "");
    let from = head.row;
    while (lines[from - 1]?.trimStart().startsWith("@")) from--;
    const ends = (line: string) => /^\s*[^\s)#]/.test(line) && line.search(/\S/) <= head.indent;
    const next = lines.findIndex((line, row) => row > head.row && ends(line));
    let to = next < 0 ? lines.length : next;
    while (/^\s*(?:#|$)/.test(lines[to - 1] ?? "")) to--;
    excerpt = cut(excerpt, from, to);
  }
  return excerpt;
}

function selectStart(excerpt: Excerpt, options: Options): Excerpt | Fault {
  const option = options["start-at"] ? "start-at" : "start-after";
  const text = options[option];
  if (!text) return excerpt;
  const row = excerpt.lines.findIndex((line) => line.includes(text));
  return row < 0 ? notFound(option, text) : cut(excerpt, option === "start-at" ? row : row + 1);
}

function selectEnd(excerpt: Excerpt, options: Options): Excerpt | Fault {
  const option = options["end-at"] ? "end-at" : "end-before";
  const text = options[option];
  if (!text) return excerpt;
  const row = excerpt.lines.findIndex((line, index) => line.includes(text) && (index > 0 || option === "end-at"));
  return row < 0 ? notFound(option, text) : cut(excerpt, 0, option === "end-at" ? row + 1 : row);
}

function selectLines(excerpt: Excerpt, { lines: list }: Options): Excerpt | Fault {
  if (!list) return excerpt;
  const numbers = lineNumbers(list, excerpt.lines.length);
  const lines = numbers.map((number) => excerpt.lines[number - 1] ?? "");
  if (lines.length > 0) return { lines, first: excerpt.first + (numbers[0] ?? 1) - 1 };
  const message = `":lines:" is ${quote(list)}, which selects none of the ${excerpt.lines.length} lines.`;
  return { rule: "invalid-include", message, suggestion: 'Write numbers and ranges, such as "1,3,5-10,20-".' };
}
