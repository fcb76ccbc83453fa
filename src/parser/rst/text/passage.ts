import type { Point, Position } from "unist";

/** Text that knows where in the source each of its characters is. */
export interface Sheet {
  readonly text: string;
  point(offset: number): Point;
}

/** The index of the last of these rising numbers that is at most `value`. */
export function lastAtMost(numbers: readonly number[], value: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((numbers[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Text pieced together from another sheet: the piece at `starts[n]` came from `origins[n]`. */
export class Passage implements Sheet {
  constructor(
    readonly text: string,
    private readonly sheet: Sheet,
    private readonly starts: readonly number[],
    private readonly origins: readonly number[],
  ) {}

  /** The offset in the sheet that this text was taken from. */
  origin(offset: number): number {
    const piece = lastAtMost(this.starts, offset);
    const origin = (this.origins[piece] ?? 0) + offset - (this.starts[piece] ?? 0);
    // A piece that ends in an expanded tab is longer than its origin.
    return piece + 1 < this.origins.length ? Math.min(origin, (this.origins[piece + 1] ?? 0) - 1) : origin;
  }

  point(offset: number): Point {
    return this.sheet.point(this.origin(offset));
  }

  position(from = 0, to = this.text.length): Position {
    return { start: this.point(from), end: this.point(to) };
  }

  slice(from: number, to = this.text.length): Passage {
    return new Passage(this.text.slice(from, to), this, [0], [from]);
  }
}
