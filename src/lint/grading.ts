import { InputError } from "../parser/input-error.js";
import type { Severity } from "../parser/message.js";
import { nearest } from "../parser/nearest.js";
import type { Rule } from "./rule.js";
import { rules } from "./rule-table.js";
import type { Grade } from "./settings.js";

/** The grades that the user has given, by rule name. */
export type Grades = ReadonlyMap<string, Grade>;

/** A comment's change of some rules' grades, from one line to another. `on` undoes `off`. */
export interface Regrading {
  names: string[] | "all";
  grade: Grade | "on";
  from: number;
  to: number;
}

const RANKS: Record<Severity, number> = { info: 0, warning: 1, error: 2 };

/** The rules that a name or a doc8 code stands for. */
export function rulesNamed(name: string): Rule[] {
  return rules.filter((rule) => rule.name === name || rule.code === name.toUpperCase());
}

export function adviceOnUnknownRule(name: string): string {
  const meant = nearest(
    name,
    rules.map((rule) => rule.name),
  );
  return meant ? `Did you mean "${meant}"?` : '"specproof rules" lists them.';
}

/** Like `rulesNamed`, but an unknown name is an InputError that says `where` it stands. */
export function requireRules(name: string, where: string): Rule[] {
  const found = rulesNamed(name);
  if (found.length === 0) throw new InputError(`${where}: there is no rule "${name}". ${adviceOnUnknownRule(name)}`);
  return found;
}

/** Whether a rule has anything to say anywhere in a file. */
export function isActive(rule: Rule, grades: Grades, regradings: readonly Regrading[]): boolean {
  if ((grades.get(rule.name) ?? (rule.optIn ? "off" : "on")) !== "off") return true;
  return regradings.some(({ names, grade }) => grade !== "off" && names !== "all" && names.includes(rule.name));
}

/** The grade of one fault: the last comment's that covers its line, else the settings', else its own. */
export function gradeOf(
  rule: Rule,
  fault: { line: number; severity: Severity },
  grades: Grades,
  regradings: readonly Regrading[],
): Grade {
  const settled = grades.get(rule.name) ?? (rule.optIn ? "off" : undefined);
  const comment = regradings.findLast(
    ({ names, from, to }) => from <= fault.line && fault.line <= to && (names === "all" || names.includes(rule.name)),
  );
  let grade = settled;
  if (comment && comment.grade !== "on") grade = comment.grade;
  else if (comment && comment.names !== "all" && settled === "off") grade = undefined;
  if (grade === undefined || grade === "off") return grade ?? fault.severity;
  // A grade does not raise what is milder than the rule's usual fault: that may be no fault at all.
  const isMild = RANKS[fault.severity] < Math.min(RANKS[grade], RANKS[rule.severity]);
  return isMild ? fault.severity : grade;
}
