import type { Line, LineBlock } from "../../tree.js";
import type { BlockRule } from "../reader.js";
import { MAX_DEPTH, type ParseState, TOO_DEEP } from "../state.js";

const BAR = /^\|(?: +|$)/;

export interface IndentedLine {
  line: Line;
  indent: number;
}

export const lineBlock: BlockRule = {
  starts: "|",
  pattern: BAR,
  read(reader, first) {
    const found: IndentedLine[] = [];
    let indent = 0;
    for (let match: RegExpExecArray | null = first; match; match = reader.match(BAR)) {
      const { row } = reader;
      const block = reader.lines.afterMarker(row, match[0].length, true);
      reader.row = block.to;
      // An empty line stays at the depth of the one above.
      if (match[0] !== "|") indent = match[0].length - 2;
      const children = reader.inline(block.trim().passage());
      found.push({ line: { type: "line", children, position: reader.since(row) }, indent });
    }
    reader.blocks.push(...nestLines(found, reader.state));
    reader.expectBlank("line block", 'Add a blank line above this one, or start it with "| ".');
    return true;
  },
};

/** The block of these lines, if there are any. Each run that is indented further than the least is a block inside it. */
export function nestLines(found: readonly IndentedLine[], state: ParseState, depth = state.depth): LineBlock[] {
  const [first, last] = [found[0]?.line, found.at(-1)?.line];
  if (!first || !last) return [];
  const least = found.reduce((indent, item) => Math.min(indent, item.indent), Number.POSITIVE_INFINITY);
  const tooDeep = depth >= MAX_DEPTH && found.some((item) => item.indent > least);
  if (tooDeep) state.report(first.position, TOO_DEEP);
  const children: LineBlock["children"] = [];
  let run: IndentedLine[] = [];
  for (const item of found) {
    if (item.indent > least && !tooDeep) run.push(item);
    else {
      children.push(...nestLines(run, state, depth + 1), item.line);
      run = [];
    }
  }
  children.push(...nestLines(run, state, depth + 1));
  return [{ type: "line_block", children, position: { start: first.position.start, end: last.position.end } }];
}
