import { MarkupFault } from "../state.js";
import { splitLines } from "../text/lines.js";
import { Passage } from "../text/passage.js";
import type { Cell, RowLayout } from "./build.js";

export interface CsvFormat {
  delimiter: string;
  quote: string;
  /** Without one, a quote inside quotes is doubled. */
  escape: string | undefined;
  keepSpace: boolean;
}

/** Splits CSV into cells that know their place in the source. An empty line is an empty row. Throws a MarkupFault. */
export function layOutCsv(data: Passage, format: CsvFormat): RowLayout[] {
  const { text } = data;
  const rows: RowLayout[] = [];
  for (let at = 0; at < text.length; at++) {
    const start = at;
    const cells: Cell[] = [];
    for (let more = text[at] !== "\n"; more; ) {
      while (!format.keepSpace && text[at] === " ") at++;
      const { value, end } = readField(data, at, format);
      cells.push({ lines: splitLines(value), position: data.position(at, end) });
      more = text.startsWith(format.delimiter, end);
      at = more ? end + format.delimiter.length : end;
    }
    rows.push({ cells, position: data.position(start, at) });
  }
  return rows;
}

function readField(data: Passage, start: number, format: CsvFormat): { value: Passage; end: number } {
  const { text } = data;
  const endsField = (at: number) => at >= text.length || text[at] === "\n" || text.startsWith(format.delimiter, at);
  let quoted = text[start] === format.quote;
  let at = quoted ? start + 1 : start;
  let value = "";
  let piece = at;
  const starts = [0];
  const origins = [at];
  const dropCharacter = () => {
    value += text.slice(piece, at);
    piece = ++at;
    starts.push(value.length);
    origins.push(piece);
  };
  let last: number | undefined;
  while (last === undefined && (quoted || !endsField(at))) {
    if (at >= text.length) {
      throw new MarkupFault(
        data.position(start, start + 1),
        "This quote in the table's data is never closed.",
        "Close it.",
      );
    }
    const isQuote = quoted && text[at] === format.quote;
    if (text[at] === format.escape || (isQuote && !format.escape && text[at + 1] === format.quote)) {
      dropCharacter();
      at = Math.min(at + 1, text.length);
    } else if (!isQuote) at++;
    else if (endsField(at + 1)) last = at++;
    else if (format.escape) {
      dropCharacter();
      quoted = false;
    } else {
      const suggestion = `Put "${format.delimiter}" right behind it, or double a quote that is part of the cell.`;
      throw new MarkupFault(data.position(at, at + 1), "This quote ends a cell, but more text follows it.", suggestion);
    }
  }
  return { value: new Passage(value + text.slice(piece, last ?? at), data, starts, origins), end: at };
}
