const LETTER = String.raw`[\p{L}_]`;
const WORD = String.raw`[\p{L}\p{N}_]`;
const BEFORE_DASH = String.raw`[\p{L}\p{N}_!"'&.,?]`;

// A line may break at a space, after the hyphen of a compound word, and on either side of a dash of two hyphens.
const BREAK = new RegExp(
  [
    "(?<= )(?! )|(?<! )(?= )",
    `(?<=${LETTER}-?${LETTER}-)(?=${LETTER}-?${LETTER})`,
    `(?<=${BEFORE_DASH})(?=--+${WORD})`,
    `(?=${WORD})(?<=${BEFORE_DASH}--+)`,
  ].join("|"),
  "u",
);

function widthOf(text: string): number {
  return [...text].length;
}

function expandTabs(line: string): string {
  return line.split("\t").reduce((done, next) => done + " ".repeat(8 - (widthOf(done) % 8)) + next);
}

/** Fills lines of at most `width` characters, `prefix` included. A longer word has a line to itself. */
export function wrap(text: string, width: number, prefix: string): string[] {
  const lines: string[] = [];
  let line = "";
  for (const piece of expandTabs(text).split(BREAK)) {
    if (line !== "" && widthOf(prefix + line + piece) > width) {
      if (line.trim() !== "") lines.push(line);
      line = "";
    }
    if (line !== "" || lines.length === 0 || piece.trim() !== "") line += piece;
  }
  if (line.trim() !== "") lines.push(line);
  return lines.map((filled) => prefix + filled.trimEnd());
}
