import type { Point } from "unist";
import { lastAtMost, Passage, type Sheet } from "./passage.js";

/** The offset of each line that an editor shows. Those end in LF, CRLF or CR. */
export function lineStartsOf(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    for (const end of text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
  } else {
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  }
  return starts;
}

/** Source text as it was saved. */
export class SourceSheet implements Sheet {
  private readonly lineStarts: number[];
  private recent = 0;

  constructor(readonly text: string) {
    this.lineStarts = lineStartsOf(text);
    this.lineStarts.push(text.length + 1);
  }

  point(offset: number): Point {
    const starts = this.lineStarts;
    let line = this.recent;
    if (offset < (starts[line] ?? 0) || offset >= (starts[line + 1] ?? 0)) {
      line = lastAtMost(starts, offset);
      this.recent = line;
    }
    return { line: line + 1, column: offset - (starts[line] ?? 0) + 1, offset };
  }

  /** The offset at which a line starts, counting lines from 0, or back from the end if negative. */
  lineStart(line: number): number {
    const count = this.lineStarts.length - (this.lineStarts.at(-2) === this.text.length ? 2 : 1);
    const index = line < 0 ? Math.max(0, count + line) : line;
    return index >= count ? this.text.length : (this.lineStarts[index] ?? 0);
  }
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: docutils ends a line at each of these separators
const IRREGULAR = /[\t\v\f\r\x1c-\x1e\x85\u2028\u2029]/g;

/** A stretch of source as RST reads it: with tabs expanded, form feeds as spaces and every line end as LF. A `tabWidth` of 0 keeps tabs. */
export function regularSheet(source: Sheet, from = 0, to = source.text.length, tabWidth = 8): Sheet {
  const text = source.text.slice(from, to);
  if (text.length === source.text.length && text.search(IRREGULAR) < 0) return source;
  const starts = [0];
  const origins = [from];
  let regular = "";
  let column = 0;
  let done = 0;
  for (const { 0: character, index } of text.matchAll(IRREGULAR)) {
    const plain = text.slice(done, index);
    const lastLine = plain.slice(plain.lastIndexOf("\n") + 1);
    column = (lastLine.length < plain.length ? 0 : column) + (character === "\t" ? countCharacters(lastLine) : 0);
    done = index + 1;
    if (character === "\t") {
      const spaces = tabWidth > 0 ? " ".repeat(tabWidth - (column % tabWidth)) : character;
      regular += plain + spaces;
      column += spaces.length;
    } else if (character === "\v" || character === "\f") {
      regular += `${plain} `;
      column += countCharacters(lastLine) + 1;
    } else {
      if (character === "\r" && text[done] === "\n") done++;
      regular += `${plain}\n`;
      column = 0;
    }
    starts.push(regular.length);
    origins.push(from + done);
  }
  return new Passage(regular + text.slice(done), source, starts, origins);
}

function countCharacters(text: string): number {
  return text.length - (text.match(/[\udc00-\udfff]/g)?.length ?? 0);
}
