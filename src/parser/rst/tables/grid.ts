import { MarkupFault } from "../state.js";
import { FAR, type Lines } from "../text/lines.js";
import type { RowLayout, TableLayout } from "./build.js";
import { Columns } from "./columns.js";

const HEAD_BORDER = /^\+=[=+]+=\+$/;

/** A cell, by the rows and columns of its borders. */
interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Finds the cells of a grid table. Throws a MarkupFault. */
export function layOutGrid(lines: Lines): TableLayout {
  try {
    return layOut(new Columns(lines));
  } catch (fault) {
    if (!/\p{M}/u.test(lines.passage().text)) throw fault;
    // Before 0.22, docutils gives a combining character a column, and tables that were padded to suit it are valid.
    try {
      return layOut(new Columns(lines, 1));
    } catch {
      throw fault;
    }
  }
}

function layOut(columns: Columns): TableLayout {
  checkRightEdge(columns);
  const headBorder = findHeadBorder(columns);
  const shapes = columns.shapes.map((shape, row) => (row === headBorder ? shape.replaceAll("=", "-") : shape));
  const boxes = findBoxes(shapes, columns);
  const { rowIndex, columnIndex } = findDividers(shapes, boxes);

  const width = shapes[0]?.length ?? 0;
  const borders = [...rowIndex.keys()];
  const rows: RowLayout[] = borders.slice(1).map((bottom, index) => {
    const top = Math.min((borders[index] ?? 0) + 1, bottom - 1);
    return { cells: [], position: columns.position(top, 0, bottom - 1, width) };
  });
  const between = (index: Map<number, number>, from: number, to: number) =>
    (index.get(to) ?? 0) - (index.get(from) ?? 0);
  for (const { top, left, bottom, right } of boxes) {
    const inside = Math.min(top + 1, bottom - 1);
    rows[between(rowIndex, 0, top)]?.cells.push({
      lines: columns.cell(top + 1, bottom, left + 1, right),
      position: columns.position(inside, left + 1, inside, right),
      morerows: between(rowIndex, top, bottom) - 1,
      morecols: between(columnIndex, left, right) - 1,
    });
  }
  return { rows, headRows: between(rowIndex, 0, headBorder ?? 0) };
}

function checkRightEdge(columns: Columns): void {
  const width = columns.shapes[0]?.length ?? 0;
  for (const [row, shape] of columns.shapes.entries()) {
    if (shape.length === width && /[+|]$/.test(shape)) continue;
    const message =
      shape.length === width
        ? "This line of the table does not end in a border."
        : `This line of the table is ${shape.length} columns wide, and its top border is ${width}.`;
    const suggestion = "End it with | or + below the top right corner. A wide (CJK) character takes two columns.";
    throw new MarkupFault(columns.position(row, shape.length - 1), message, suggestion);
  }
}

function findHeadBorder(columns: Columns): number | undefined {
  const [first, second] = columns.shapes.flatMap((shape, row) => (HEAD_BORDER.test(shape) ? [row] : []));
  if (second === undefined) return first;
  const position = columns.position(second, 0, second, FAR);
  throw new MarkupFault(
    position,
    'The table has a second border of "=".',
    'Keep "=" for the border below the head, and use "-" here.',
  );
}

/** Tiles the table with boxes, row by row. `floor` holds, for each column, the row down to which it is covered. */
function findBoxes(shapes: readonly string[], columns: Columns): Box[] {
  const last = shapes.length - 1;
  const floor = new Int32Array((shapes[0]?.length ?? 1) - 1);
  const boxes: Box[] = [];
  for (let top = 0; top < last; top++) {
    for (let left = floor.indexOf(top); left >= 0; left = floor.indexOf(top, left)) {
      const box = traceBox(shapes, top, left, floor);
      if (!box) {
        const { row, column } = findBreak(shapes, top, left);
        const suggestion = "Put each | directly below a + or |, and make each border between rows unbroken.";
        throw new MarkupFault(columns.position(row, column), "The border of a cell is broken here.", suggestion);
      }
      floor.fill(box.bottom, left, box.right);
      boxes.push(box);
      left = box.right;
    }
  }
  return boxes;
}

/** The narrowest, then the lowest, closed box that has this top left corner. */
function traceBox(shapes: readonly string[], top: number, left: number, floor: Int32Array): Box | undefined {
  const upper = shapes[top] ?? "";
  if (upper[left] !== "+") return undefined;
  // A row that is no border as far as one corner is none as far as the next, and one that is need not be read again.
  const reach = new Map<number, number>();
  for (let right = left + 1; floor[right - 1] === top && isHorizontal(upper[right]); right++) {
    if (upper[right] !== "+") continue;
    for (let bottom = top + 1; isVertical(shapes[bottom]?.[right]) && isVertical(shapes[bottom]?.[left]); bottom++) {
      const lower = shapes[bottom] ?? "";
      if (lower[left] !== "+" || lower[right] !== "+") continue;
      let column = reach.get(bottom) ?? left;
      while (column < right && isHorizontal(lower[column])) column++;
      if (column === right) return { top, left, bottom, right };
      reach.set(bottom, column);
    }
  }
  return undefined;
}

const isHorizontal = (character: string | undefined) => character === "-" || character === "+";
const isVertical = (character: string | undefined) => character === "|" || character === "+";

/** Where the smallest box from this corner first lacks its border. */
function findBreak(shapes: readonly string[], top: number, left: number): { row: number; column: number } {
  const right = Math.max(left, shapes[top]?.indexOf("+", left + 1) ?? left);
  for (let row = top + 1; row < shapes.length; row++) {
    const shape = shapes[row] ?? "";
    const side = [left, right].find((column) => !isVertical(shape[column]));
    if (side !== undefined) return { row, column: side };
    if (shape[left] === "+") return { row, column: left + Math.max(0, shape.slice(left, right).search(/[^-+]/)) };
  }
  return { row: top, column: left };
}

/** Each + on the border of a cell divides the table's rows or columns, whether or not a cell starts there. */
function findDividers(shapes: readonly string[], boxes: readonly Box[]) {
  const rows = new Set([0]);
  const columns = new Set([0]);
  for (const { top, left, bottom, right } of boxes) {
    for (let row = top; row <= bottom; row++) {
      if (shapes[row]?.[left] === "+" || shapes[row]?.[right] === "+") rows.add(row);
    }
    for (let column = left; column <= right; column++) {
      if (shapes[top]?.[column] === "+" || shapes[bottom]?.[column] === "+") columns.add(column);
    }
  }
  const ranks = (found: Set<number>) => new Map([...found].sort((a, b) => a - b).map((at, rank) => [at, rank]));
  return { rowIndex: ranks(rows), columnIndex: ranks(columns) };
}
