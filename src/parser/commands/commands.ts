import type { Fault } from "../fixtures/rules.js";
import type { CommandFixture } from "../fixtures/types.js";
import { linesOf } from "../samples/reading.js";
import { type BoxedTable, findBoxedTables } from "./boxed-table.js";
import { readTranscript, wordsOf } from "./transcript.js";
import { isUsage, readOptions } from "./usage.js";

type Commands = Pick<CommandFixture, "commands" | "tables" | "options">;

const SESSIONS = ["", "console", "shell"];

/** Reads a shell session, usage text or boxed tables. Gives undefined for a block that has none of them. */
export function readCommands(text: string, language: string): (Commands & { faults: Fault[] }) | undefined {
  const mayBeSession = SESSIONS.includes(language) && !/^\s*[{"']/.test(text);
  const mayHoldTable = text.includes("-+") || text.includes("=+");
  if (!mayBeSession && !mayHoldTable && !text.startsWith("$ ")) return undefined;

  const lines = text.split("\n");
  const usage = mayBeSession && isUsage(lines);
  const session = mayBeSession || text.startsWith("$ ") ? readTranscript(lines, language) : [];
  const commands = usage && session.length === 0 ? readSynopsis(text) : session;
  const isTable = (table: BoxedTable) => commands.length > 0 || !isDrawing(table, lines);
  const boxed = mayHoldTable ? findBoxedTables(lines).filter(isTable) : [];
  if (!usage && commands.length === 0 && boxed.length === 0) return undefined;
  return {
    commands,
    tables: boxed.map(tableOf),
    options: usage ? readOptions(lines) : [],
    faults: raggedLines(boxed, text),
  };
}

/** A box with under two headings, with cells a character wide or with a rule that adds divisions. */
function isDrawing({ start, end, columns }: BoxedTable, lines: string[]): boolean {
  const rules = lines.slice(start, end).filter((line) => line.trimStart().startsWith("+"));
  const [top = 0, ...others] = rules.map((rule) => rule.split("+").length);
  const isDividedAnew = others.some((count) => count > top);
  return columns.filter(Boolean).length < 2 || isDividedAnew || rules.some((rule) => rule.includes("+-+-+"));
}

function readSynopsis(text: string): Commands["commands"] {
  const synopsis = /^ *usage:\s*(\S.*(?:\n +[-[<{].*)*)/im.exec(text)?.[1];
  const argv = synopsis && wordsOf(synopsis);
  return argv ? [{ argv, output: "" }] : [];
}

function tableOf({ columns, rows }: BoxedTable): Commands["tables"][number] {
  if (columns.length !== 2 || columns[1]?.toLowerCase() !== "value") return { columns, rows };
  return { columns, rows, pairs: Object.fromEntries(rows.map(([key = "", value = ""]) => [key, value])) };
}

/** One fault for each table, at the first character that is out of line. */
function raggedLines(tables: BoxedTable[], text: string): Fault[] {
  const ragged = tables.filter((table) => table.ragged.length > 0);
  const lines = ragged.length > 0 ? linesOf(text) : [];
  return ragged.map(({ start, ragged: [first = 0, ...others] }) => {
    const border = lines[start]?.text ?? "";
    const { text: line, offset } = lines[first] ?? { text: "", offset: 0 };
    const stray = [...line.matchAll(line.trim().startsWith("|") ? /\|/g : /\+/g)].find(
      ({ index }) => border[index] !== "+",
    );
    const more =
      others.length === 0 ? "" : ` Nor ${others.length === 1 ? "does 1 more line" : `do ${others.length} more lines`}.`;
    return {
      message: `This line of the table does not line up with its top border.${more}`,
      suggestion: 'Put each "|" under a "+" of the border.',
      offset: offset + (stray?.index ?? line.trimEnd().length - 1),
      length: 1,
    };
  });
}
