import { dataOf, readVariable, type Scope } from "../../src/parser/cases/evaluate.js";
import { PLACEHOLDER, variableOf } from "../../src/parser/cases/transcript.js";
import { findBoxedTables } from "../../src/parser/commands/boxed-table.js";
import { stringifyJson } from "../../src/parser/json.js";
import type { Mismatch } from "../results.js";
import { diffOf } from "./mismatch.js";

/** A line of text, or a boxed table's heading or row. Only units of one kind can be equal. */
interface Unit {
  kind: "text" | "heading" | "row" | "end of table";
  cells: string[];
}

function unitsOf(output: string): Unit[] {
  const trimmed = output.trimEnd();
  const lines = trimmed === "" ? [] : trimmed.split(/\r?\n/).map((line) => line.trimEnd());
  const text = (start: number, end?: number): Unit[] =>
    lines.slice(start, end).map((line) => ({ kind: "text", cells: [line] }));
  const parts: Unit[][] = [];
  let at = 0;
  for (const { start, end, columns, rows } of findBoxedTables(lines)) {
    parts.push(text(at, start), [{ kind: "heading", cells: columns }]);
    parts.push(
      rows.map((cells) => ({ kind: "row", cells })),
      [{ kind: "end of table", cells: [] }],
    );
    at = end;
  }
  return [...parts.flat(), ...text(at)];
}

function show({ kind, cells }: Unit): string {
  if (kind === "text") return cells.join("");
  const row = `| ${cells.map((cell) => cell.replaceAll("\n", "↵")).join(" | ")} |`;
  return kind === "end of table" ? "+---+" : kind === "row" ? row : `+---+\n${row}\n+---+`;
}

function knownValue(placeholder: string, scope: Scope): string | undefined {
  const variable = variableOf(placeholder);
  if (!scope.has(variable) && !variable.includes(".")) return undefined;
  const value = dataOf(readVariable(variable, scope, []), []);
  return typeof value === "string" ? value : stringifyJson(value);
}

/** Puts in the value of each placeholder that has one. */
export function fillPlaceholders(text: string, scope: Scope): string {
  return text.replace(PLACEHOLDER, (whole, name: string) => knownValue(name, scope) ?? whole);
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** On a match, the placeholders that had no value take theirs. */
function matchText(expected: string, actual: string, scope: Scope): boolean {
  const unset: string[] = [];
  const source = expected.split(PLACEHOLDER).map((part, index) => {
    const known = index % 2 === 0 ? part : knownValue(part, scope);
    if (known !== undefined) return escaped(known);
    const group = unset.indexOf(variableOf(part));
    if (group >= 0) return `(?:\\${group + 1})`;
    unset.push(variableOf(part));
    return "(.+?)";
  });
  const match = new RegExp(`^${source.join("")}$`, "s").exec(actual);
  if (match) for (const [index, name] of unset.entries()) scope.set(name, match[index + 1] ?? "");
  return match !== null;
}

function matchUnit(expected: Unit, actual: Unit | undefined, scope: Scope): boolean {
  if (expected.kind !== actual?.kind || expected.cells.length !== actual.cells.length) return false;
  return expected.cells.every((cell, index) => matchText(cell, actual.cells[index] ?? "", scope));
}

/**
 * Compares what a command printed with its transcript: line by line, and boxed tables cell by cell. Spaces at the end
 * of a line and blank lines at the end do not count, since a document cannot hold them.
 */
export function compareOutput(expected: string, actual: string, scope: Scope): Mismatch | undefined {
  const [wanted, got] = [unitsOf(expected), unitsOf(actual)];
  const agreed = wanted.map((unit, index) => matchUnit(unit, got[index], scope));
  if (wanted.length === got.length && agreed.every(Boolean)) return undefined;
  const filled = wanted.map((unit) => fillPlaceholders(show(unit), scope));
  return { expected, actual, diff: diffOf(filled.join("\n"), got.map(show).join("\n")) };
}
