import { MarkupFault, type ParseState } from "../state.js";
import { FAR, type Lines } from "../text/lines.js";
import { checkSize, type RowLayout, type TableLayout } from "./build.js";
import { Columns } from "./columns.js";

const RULE = /^(?:-[ -]*|=[ =]*)$/;

/** The columns that a run of "=" or "-" covers, and how many further runs of the top border that takes in. */
interface Span {
  left: number;
  right: number;
  morecols: number;
}

/** Finds the cells of a simple table. Throws a MarkupFault. */
export function layOutSimple(lines: Lines, state: ParseState): TableLayout {
  const columns = new Columns(lines);
  const { shapes } = columns;
  const plain = runsOf(shapes[0] ?? "");
  checkSize(shapes.length, plain.length, lines.position());
  const rows: RowLayout[] = [];
  let headRows = 0;
  let top: number | undefined;
  for (let row = 1; row < shapes.length; row++) {
    const shape = shapes[row] ?? "";
    if (RULE.test(shape)) {
      rows.push(rowOf(columns, top ?? row, row, spansOf(columns, row, plain)));
      if (shape.startsWith("=") && row < shapes.length - 1) headRows = rows.length;
      top = undefined;
    } else if (shape.slice(0, plain[0]?.right).trim() !== "") {
      if (top !== undefined) rows.push(rowOf(columns, top, row, plain));
      top = row;
    } else if (top === undefined && shape !== "") {
      state.report(lines.position(lines.from + row, lines.from + row + 1), {
        rule: "malformed-table",
        severity: "warning",
        message:
          "This line is left out of the table: its first column is empty, so it continues a row, and there is none.",
        suggestion: 'Write ".." or "\\" in the first column.',
      });
    }
  }
  return { rows, headRows };
}

function runsOf(shape: string): Span[] {
  return [...shape.matchAll(/[-=]+/g)].map(({ 0: run, index }) => ({
    left: index,
    right: index + run.length,
    morecols: 0,
  }));
}

/** A line of dashes joins the columns that each of its runs covers. */
function spansOf(columns: Columns, row: number, plain: readonly Span[]): Span[] {
  const spans = runsOf(columns.shapes[row] ?? "");
  const misaligned = (column: number) =>
    new MarkupFault(
      columns.position(row, column),
      "This line does not start and end where the table's columns do.",
      "Make each run start and end with a run of the top border, and cover every column.",
    );
  let next = 0;
  for (const span of spans) {
    const first = next;
    if (plain[next]?.left !== span.left) throw misaligned(span.left);
    while ((plain[next]?.right ?? FAR) < span.right) next++;
    if (plain[next]?.right !== span.right) throw misaligned(span.right - 1);
    span.morecols = next++ - first;
  }
  if (next < plain.length) throw misaligned((spans.at(-1)?.right ?? 1) - 1);
  return spans;
}

/** The last column may run on past its border. */
function rowOf(columns: Columns, top: number, bottom: number, spans: readonly Span[]): RowLayout {
  let last = Math.max(top, bottom - 1);
  while (last > top && columns.shapes[last] === "") last--;
  const cells = spans.map(({ left, right, morecols }, index) => {
    const next = spans[index + 1];
    if (next) checkMargin(columns, top, bottom, right, next.left);
    const lines = columns.cell(top, bottom, left, next ? right : FAR);
    return { lines, morecols, position: columns.position(top, left, top, right) };
  });
  return { cells, position: columns.position(top, 0, last, FAR) };
}

function checkMargin(columns: Columns, top: number, bottom: number, left: number, right: number): void {
  for (let row = top; row < bottom; row++) {
    const stray = columns.shapes[row]?.slice(left, right).search(/\S/) ?? -1;
    if (stray < 0) continue;
    const suggestion = "Widen the column in every border, or move the text into one column.";
    throw new MarkupFault(
      columns.position(row, left + stray),
      "This text is in the gap between two columns.",
      suggestion,
    );
  }
}
