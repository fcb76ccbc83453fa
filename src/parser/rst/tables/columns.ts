import type { Position } from "unist";
import { characterWidth, isSpace, NOT_ASCII } from "../text/characters.js";
import { FAR, type Lines, LineTable } from "../text/lines.js";

/** A table's lines by display column. Rows count from the table's first. */
export class Columns {
  /** Each line with one ASCII character to a column. */
  readonly shapes: string[] = [];
  /** For the lines that are not ASCII: where in the line each column starts. */
  private readonly offsets = new Map<number, number[]>();

  constructor(
    private readonly lines: Lines,
    leastWidth = 0,
  ) {
    for (let row = lines.from; row < lines.to; row++) {
      const line = lines.text(row);
      this.shapes.push(NOT_ASCII.test(line) ? this.measure(line, leastWidth) : line);
    }
  }

  /** The text between two columns of some rows, dedented. */
  cell(top: number, bottom: number, left: number, right: number): Lines {
    const table = new LineTable(this.lines.sheet);
    for (let row = top; row < bottom; row++) table.add(this.offset(row, left), this.offset(row, right));
    return table.lines().dedent();
  }

  position(top: number, left: number, bottom = top, right = left + 1): Position {
    const { sheet } = this.lines;
    return { start: sheet.point(this.offset(top, left)), end: sheet.point(this.offset(bottom, right)) };
  }

  private offset(row: number, column: number): number {
    const { lines } = this;
    const offsets = this.offsets.get(row);
    const inLine = offsets ? (offsets[column] ?? FAR) : column;
    return Math.min(lines.start(lines.from + row) + inLine, lines.end(lines.from + row));
  }

  private measure(line: string, leastWidth: number): string {
    const offsets: number[] = [];
    let shape = "";
    let offset = 0;
    for (const character of line) {
      const width = Math.max(characterWidth(character), leastWidth);
      const standIn = isSpace(character.charCodeAt(0)) ? " " : "x";
      shape += character < "\x80" ? character : standIn.repeat(width);
      if (width > 0) offsets.push(offset);
      offset += character.length;
      if (width > 1) offsets.push(offset);
    }
    this.offsets.set(this.shapes.length, offsets);
    return shape;
  }
}
