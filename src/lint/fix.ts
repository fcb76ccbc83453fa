import { encodeSource } from "../parser/source.js";
import { type Context, type Fix, lintPage, type PageResult } from "./lint-page.js";
import type { Edit } from "./rule.js";

/** One fix may uncover another, but never many times over. */
const MOST_PASSES = 20;

/** Applies fixes to the text, in memory, until there is none left that does no harm. */
export async function fixPage(start: PageResult, context: Context): Promise<PageResult> {
  let result = start;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = await applyHarmless(result, apart(result.fixes), context);
    if (next === result) break;
    result = next;
  }
  // What is left was tried, and would do harm.
  for (const { finding } of result.fixes) delete finding.fixable;
  return result;
}

/** Those that neither overlap nor touch, from the end of the text to its start. The others wait for the next pass. */
function apart(fixes: Fix[]): Edit[] {
  const edits: Edit[] = [];
  for (const { edit } of fixes.toSorted((a, b) => b.edit.start - a.edit.start)) {
    if (edit.end < (edits.at(-1)?.start ?? Number.POSITIVE_INFINITY)) edits.push(edit);
  }
  return edits;
}

/** Tries the edits together, and in halves if that does harm. The later half goes first, so offsets stay true. */
async function applyHarmless(before: PageResult, edits: Edit[], context: Context): Promise<PageResult> {
  if (edits.length === 0) return before;
  const { file, source } = before.spec.document;
  const bytes = encodeSource(applied(source.text, edits), source);
  const after = await lintPage(await context.project.read(file, bytes), context);
  if (!doesHarm(before, after)) return after;
  if (edits.length === 1) return before;
  const half = edits.length >> 1;
  return applyHarmless(await applyHarmless(before, edits.slice(0, half), context), edits.slice(half), context);
}

function applied(text: string, edits: Edit[]): string {
  const pieces: string[] = [];
  let rest = text.length;
  for (const edit of edits) {
    pieces.push(text.slice(edit.end, rest), edit.text);
    rest = edit.start;
  }
  return text.slice(0, rest) + pieces.reverse().join("");
}

/** Harm is a fault of markup that was not there before, whether or not its rule is on. */
function doesHarm(before: PageResult, after: PageResult): boolean {
  const balance = new Map<string, number>();
  for (const [result, step] of [
    [before, -1],
    [after, 1],
  ] as const) {
    for (const { rule, severity } of result.spec.document.messages) {
      if (severity !== "info") balance.set(rule, (balance.get(rule) ?? 0) + step);
    }
  }
  return [...balance.values()].some((count) => count > 0);
}
