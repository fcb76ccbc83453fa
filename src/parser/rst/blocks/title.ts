import { normalizeName, quote } from "../../names.js";
import type { Fault } from "../../rules.js";
import { type Title, textOf } from "../../tree.js";
import type { BlockReader, BlockRule } from "../reader.js";
import { displayWidth, PUNCTUATION } from "../text/characters.js";
import type { Lines } from "../text/lines.js";

const ADORNMENT = new RegExp(`^(?:${[...PUNCTUATION].map((mark) => `\\${mark}+`).join("|")})$`);

/** An adornment this long is one whatever stands around it. A shorter one that does not fit is plain text. */
const UNMISTAKABLE = 4;

function adornmentAt(lines: Lines, row: number): string | undefined {
  if (lines.isBlank(row)) return undefined;
  const line = lines.text(row);
  return ADORNMENT.test(line) ? line : undefined;
}

export const overlineOrTransition: BlockRule = {
  starts: PUNCTUATION,
  pattern: ADORNMENT,
  read(reader, [overline]) {
    const { lines, row } = reader;
    const short = overline.length < UNMISTAKABLE;
    const reject = (rows: number, at: number, fault: Fault) => {
      if (short) return false;
      reader.row = Math.min(row + rows, lines.to);
      reader.reject(row, lines.position(at, at + 1), fault);
      return true;
    };
    if (reader.holder !== "section") return reject(1, row, MISPLACED_LINE);
    if (lines.isBlank(row + 1)) {
      if (short) return false;
      reader.row++;
      reader.blocks.push({ type: "transition", position: reader.since(row) });
      return true;
    }
    if (adornmentAt(lines, row + 1)) return reject(2, row, NO_TITLE);
    const underline = adornmentAt(lines, row + 2);
    if (!underline) return reject(3, row, NO_UNDERLINE);
    if (underline !== overline) return reject(3, row + 2, mismatch(overline));
    const title = lines.text(row + 1);
    if (displayWidth(title) > overline.length) {
      if (short) return false;
      reader.reportRow(row, tooShort("overline and underline are", title, overline));
    }
    addSection(reader, row + 1, overline.charAt(0).repeat(2));
    return true;
  },
};

/** Reads the line at hand as a title, if the one below underlines it. */
export function readUnderlinedTitle(reader: BlockReader): boolean {
  const { lines, row } = reader;
  const underline = adornmentAt(lines, row + 1);
  if (!underline) return false;
  const title = lines.text(row);
  if (displayWidth(title) > underline.length) {
    const fault = tooShort("underline is", title, underline);
    if (underline.length < UNMISTAKABLE) {
      if (reader.holder === "section" && /^[-=~^]{2}/.test(underline)) {
        reader.reportRow(row + 1, {
          ...fault,
          severity: "info",
          message: `${fault.message} Both are read as a paragraph.`,
        });
      }
      return false;
    }
    if (reader.holder === "section") reader.reportRow(row + 1, fault);
  }
  if (reader.holder === "section") addSection(reader, row, underline.charAt(0));
  else {
    reader.row += 2;
    reader.reject(row, reader.since(row), {
      rule: "misplaced-title",
      message: `The title ${quote(title)} is inside an indented block, a list or a table, where no section can start.`,
      suggestion: 'Move it to the left margin, or use ".. rubric::" for a heading without a section.',
    });
  }
  return true;
}

function addSection(reader: BlockReader, titleRow: number, adornment: string): void {
  const { lines, row } = reader;
  const line = lines.passage(titleRow, titleRow + 1);
  const words = titleRow === row ? line : line.slice(lines.indent(titleRow));
  const title: Title = { type: "title", children: reader.inline(words), position: words.position() };
  reader.row = titleRow + 2;
  const names = [normalizeName(textOf(title))];
  reader.blocks.push({ type: "section", adornment, names, children: [title], position: reader.since(row) });
}

function tooShort(subject: string, title: string, adornment: string): Fault {
  return {
    rule: "title-underline",
    message: `The ${subject} shorter than the title ${quote(title)}.`,
    suggestion: `Use ${displayWidth(title)} "${adornment.charAt(0)}" characters, not ${adornment.length}.`,
  };
}

function mismatch(overline: string): Fault {
  return {
    rule: "title-underline",
    message: "This underline differs from the title's overline.",
    suggestion: `Make the two alike. The overline has ${overline.length} "${overline.charAt(0)}" characters.`,
  };
}

const MISPLACED_LINE: Fault = {
  rule: "misplaced-title",
  message:
    "This line would begin a title or be a transition, and neither can stand in an indented block, a list or a table.",
  suggestion: 'Move it to the left margin, or put the text in a literal block with "::".',
};

const NO_TITLE: Fault = {
  rule: "title-underline",
  message: "Two lines of punctuation follow each other, with no title between them.",
  suggestion: "Put a title between them, or keep one as a transition.",
};

const NO_UNDERLINE: Fault = {
  rule: "title-underline",
  message: "This overline begins a title that has no underline.",
  suggestion: "Repeat the line below a title of one line. For a transition, add a blank line below it.",
};
