import type { Code } from "mdast";
import { normalizeName } from "../names.js";
import { lastAtMost } from "../rst/text/passage.js";
import { type LiteralBlock, setLocator } from "../tree.js";
import { type Mapping, withLineFeeds } from "./mapping.js";

/** A code block. Behind its language may stand `case NAME`, `name=NAME`, or for `console` the name alone. */
export function literalBlockOf(node: Code, mapping: Mapping): LiteralBlock {
  const position = mapping.positionOf(node);
  const block: LiteralBlock = { type: "literal_block", value: withLineFeeds(node.value), position };
  if (node.lang) block.language = node.lang;
  const words = node.meta?.trim().split(/\s+/) ?? [];
  const isCase = words[0] === "case";
  if (isCase) block.classes = ["case"];
  const stated = /(?:^|\s)name=(?:"([^"]+)"|(\S+))/.exec(node.meta ?? "");
  const bare = isCase || node.lang === "console" ? words[Number(isCase)] : undefined;
  const name = stated?.[1] ?? stated?.[2] ?? (bare && !/[={]/.test(bare) ? bare : undefined);
  if (name) block.names = [normalizeName(name)];

  // Each line of the code is the end of a line of the source, behind the indentation or marks of what holds it.
  const { source } = mapping;
  const isFenced = /^(?:```|~~~)/.test(source.text.slice(position.start.offset, (position.start.offset ?? 0) + 3));
  let starts: number[] | undefined;
  setLocator(block, (offset) => {
    starts ??= [0, ...[...block.value.matchAll(/\n/g)].map(({ index }) => index + 1), block.value.length + 1];
    const row = Math.min(lastAtMost(starts, offset), starts.length - 2);
    const line = position.start.line - 1 + Number(isFenced) + row;
    const lineStart = source.lineStart(line);
    let lineEnd = source.lineStart(line + 1);
    while (lineEnd > lineStart && "\r\n".includes(source.text.charAt(lineEnd - 1))) lineEnd--;
    return source.point(Math.max(lineStart, lineEnd - Math.max(0, (starts[row + 1] ?? 0) - 1 - offset)));
  });
  return block;
}
