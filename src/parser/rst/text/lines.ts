import type { Position } from "unist";
import { isSpace, SPACE } from "./characters.js";
import { Passage, type Sheet } from "./passage.js";

/** A column beyond the end of any line. Infinity would turn each offset that is compared with it into a float. */
export const FAR = 1 << 29;

/** Lines as offsets into a sheet: where each starts, where its text starts, and where that ends. */
export class LineTable {
  readonly starts: number[] = [];
  readonly leads: number[] = [];
  readonly ends: number[] = [];

  constructor(readonly sheet: Sheet) {}

  add(start: number, limit: number): void {
    const { text } = this.sheet;
    let end = limit;
    while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
    let lead = start;
    while (lead < end && isSpace(text.charCodeAt(lead))) lead++;
    this.starts.push(start);
    this.leads.push(lead);
    this.ends.push(end);
  }

  lines(): Lines {
    return new Lines(this, 0, this.starts.length, 0, this.starts[0] ?? 0);
  }
}

export function splitLines(sheet: Sheet): Lines {
  const table = new LineTable(sheet);
  const { text } = sheet;
  for (let start = 0; start < text.length; ) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    table.add(start, end);
    start = end + 1;
  }
  return table.lines();
}

/**
 * A block of lines: a view of the rows `from` to `to` of a table, less a margin. The first row starts at `first`,
 * which may be behind a marker. A nested block is another view of the same table, so no text is copied.
 */
export class Lines {
  readonly sheet: Sheet;

  constructor(
    private readonly table: LineTable,
    readonly from: number,
    readonly to: number,
    private readonly margin: number,
    private readonly first: number,
  ) {
    this.sheet = table.sheet;
  }

  get isEmpty(): boolean {
    return this.from >= this.to;
  }

  start(row: number): number {
    return row === this.from ? this.first : Math.min((this.table.starts[row] ?? 0) + this.margin, this.end(row));
  }

  /** Where the row's text starts, behind its indentation. */
  lead(row: number): number {
    const lead = this.table.leads[row] ?? 0;
    return row === this.from && this.first > lead ? this.first : lead;
  }

  end(row: number): number {
    return this.table.ends[row] ?? 0;
  }

  text(row: number): string {
    return this.sheet.text.slice(this.start(row), this.end(row));
  }

  indent(row: number): number {
    return this.lead(row) - this.start(row);
  }

  /** The row's first code unit. The row must not be blank. */
  code(row: number): number {
    return this.sheet.text.charCodeAt(this.start(row));
  }

  /** Rows beyond the block count as blank. */
  isBlank(row: number): boolean {
    return row >= this.to || this.lead(row) >= this.end(row);
  }

  isIndented(row: number): boolean {
    return !this.isBlank(row) && this.code(row) === SPACE;
  }

  /** The first row from `row` on that has text, or `to`. */
  nextText(row: number): number {
    let next = row;
    while (next < this.to && this.isBlank(next)) next++;
    return next;
  }

  /** The first blank row from `row` on, or `to`. */
  nextBlank(row: number): number {
    let next = row;
    while (!this.isBlank(next)) next++;
    return next;
  }

  slice(from: number, to = this.to): Lines {
    return new Lines(this.table, from, to, this.margin, from < to ? this.start(from) : 0);
  }

  /** Without blank rows at either end. */
  trim(): Lines {
    const from = this.nextText(this.from);
    let to = this.to;
    while (to > from && this.isBlank(to - 1)) to--;
    return from === this.from && to === this.to ? this : this.slice(from, to);
  }

  /** The rows `from` to `to`, less `width` columns of the first and `indent` columns of the others. */
  hanging(from: number, to: number, width: number, indent: number): Lines {
    return new Lines(this.table, from, to, this.margin + indent, Math.min(this.start(from) + width, this.end(from)));
  }

  /** Without the indentation that all rows share. */
  dedent(): Lines {
    let least = FAR;
    for (let row = this.from; row < this.to; row++) if (!this.isBlank(row)) least = Math.min(least, this.indent(row));
    return least === 0 || least === FAR ? this : this.hanging(this.from, this.to, least, least);
  }

  /** The blank and indented rows from `row` on, dedented. */
  indentedFrom(row: number): Lines {
    let to = row;
    while (to < this.to && (this.isBlank(to) || this.code(to) === SPACE)) to++;
    return this.slice(row, to).dedent();
  }

  /** What follows a marker of `width` columns: the rest of its row, and the indented rows below, dedented. */
  afterMarker(row: number, width: number, untilBlank = false): Lines {
    let least = 0;
    let to = row + 1;
    for (; to < this.to; to++) {
      if (this.isBlank(to)) {
        if (untilBlank) break;
      } else if (this.code(to) !== SPACE) break;
      else if (least === 0 || this.indent(to) < least) least = this.indent(to);
    }
    return this.hanging(row, to, width, least);
  }

  /** A list item's body. Text behind the marker fixes the indentation of the rows below. */
  itemBody(row: number, width: number): Lines {
    if (this.start(row) + width >= this.end(row)) return this.afterMarker(row, width);
    let to = row + 1;
    while (to < this.to && (this.isBlank(to) || (this.code(to) === SPACE && this.indent(to) >= width))) to++;
    return this.hanging(row, to, width, width);
  }

  /** The block without the rows `from` to `to`. */
  without(from: number, to: number): Lines {
    const table = new LineTable(this.sheet);
    for (let row = this.from; row < this.to; row++)
      if (row < from || row >= to) table.add(this.start(row), this.end(row));
    return table.lines();
  }

  /** The rows joined by line ends. */
  passage(from = this.from, to = this.to): Passage {
    const { sheet } = this;
    if (from >= to) return new Passage("", sheet, [0], [this.first]);
    const starts = [0];
    const origins = [this.start(from)];
    let text = "";
    let origin = this.start(from);
    for (let row = from + 1; row < to; row++) {
      const start = this.start(row);
      const end = this.end(row - 1);
      if (start === end + 1) continue;
      text += `${sheet.text.slice(origin, end)}\n`;
      origin = start;
      starts.push(text.length);
      origins.push(start);
    }
    return new Passage(text + sheet.text.slice(origin, this.end(to - 1)), sheet, starts, origins);
  }

  /** From the text of the row `from` to the end of the last row before `to` that has text. */
  position(from = this.from, to = this.to): Position {
    let last = to - 1;
    while (last > from && this.isBlank(last)) last--;
    return { start: this.sheet.point(this.lead(from)), end: this.sheet.point(this.end(last)) };
  }

  /** The position of some columns of a row. */
  span(row: number, from: number, to: number): Position {
    const start = this.start(row);
    const end = this.end(row);
    return { start: this.sheet.point(Math.min(start + from, end)), end: this.sheet.point(Math.min(start + to, end)) };
  }
}
