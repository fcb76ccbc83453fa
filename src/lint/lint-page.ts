import { dirname } from "node:path";
import type { Message } from "../parser/message.js";
import type { Project, Spec } from "../parser/project.js";
import { pythonSyntaxMessages } from "../parser/samples/python-syntax.js";
import { readComments } from "./comments.js";
import { excerptOf, type Finding } from "./finding.js";
import { type Grades, gradeOf, isActive, type Regrading } from "./grading.js";
import type { Lines } from "./lines.js";
import { drawnTables, Page } from "./page.js";
import type { Policy } from "./policy.js";
import type { Edit, Report, Rule } from "./rule.js";
import { rules } from "./rule-table.js";
import { lintComment } from "./rules/lint-comment.js";
import { pythonSyntax } from "./rules/python-syntax.js";
import { type SphinxProject, underSphinx } from "./sphinx.js";
import type { Governance, Templates } from "./template/governance.js";
import type { Template } from "./template/template.js";

/** What stays the same from one document to the next. */
export interface Context {
  project: Project;
  policy: Policy;
  templates: Templates;
  sphinxAt(folder: string): SphinxProject | undefined;
}

export interface Fix {
  finding: Finding;
  edit: Edit;
}

export interface PageResult {
  spec: Spec;
  findings: Finding[];
  fixes: Fix[];
  regradings: Regrading[];
  /** Messages whose place is in an included file. */
  elsewhere: Message[];
  template: Template | undefined;
}

/** A file as far as grading and quoting its faults needs it. */
export interface Subject {
  path: string;
  lines: Lines;
  grades: Grades;
  regradings: readonly Regrading[];
}

const checkingRules = rules.filter((rule) => rule.check);
const rulesByName = new Map(rules.map((rule) => [rule.name, rule]));

/** Runs the rules that need no other document. */
export async function lintPage(spec: Spec, context: Context): Promise<PageResult> {
  const { document } = spec;
  const { grades, maxLineLength, allowLongTitles } = context.policy.of(document.file);
  const governance = await governanceOf(spec, context);
  const sphinx = context.sphinxAt(dirname(document.file));
  const { root } = context.project;
  const page = new Page(spec, {
    root,
    sourceFolder: sphinx?.folder,
    maxLineLength,
    allowLongTitles,
    template: governance,
  });
  const { regradings, faults } = readComments(page);
  const subject = { path: document.path, lines: page.lines, grades, regradings };
  const isOn = (rule: Rule) => isActive(rule, grades, regradings);

  const messages = messagesOf(page, isOn(pythonSyntax), sphinx);
  const isHere = (message: Message) => !message.file || message.file === document.file;
  const findings = messages.filter(isHere).flatMap((message) => findingOf(message, subject) ?? []);
  const fixes: Fix[] = [];
  const add = (rule: Rule, report: Report) => {
    const finding = findingOf(messageOf(rule, report, page.lines), subject);
    if (!finding) return;
    findings.push(finding);
    if (!report.fix || (!rule.code && page.covers(drawnTables, finding.line))) return;
    finding.fixable = true;
    fixes.push({ finding, edit: report.fix });
  };
  for (const fault of faults) add(lintComment, fault);
  for (const rule of checkingRules) {
    if (!isOn(rule) || (page.isMarkdown && !rule.markdown)) continue;
    for (const report of rule.check?.(page) ?? []) add(rule, report);
  }
  const elsewhere = messages.filter((message) => !isHere(message));
  return { spec, findings, fixes, regradings, elsewhere, template: governance?.template };
}

export async function governanceOf({ document }: Spec, context: Context): Promise<Governance | undefined> {
  const { template } = context.policy.of(document.file);
  return template === false ? undefined : context.templates.governing(document, template);
}

/** A message as the user has graded it, or undefined where its rule is off. */
export function findingOf(fault: Message, { path, lines, grades, regradings }: Subject): Finding | undefined {
  const { start, end } = fault.position;
  const rule = rulesByName.get(fault.rule);
  const severity = rule
    ? gradeOf(rule, { line: start.line, severity: fault.severity }, grades, regradings)
    : fault.severity;
  if (severity === "off") return undefined;
  return {
    path,
    line: start.line,
    column: start.column,
    endLine: end.line,
    endColumn: end.column,
    rule: fault.rule,
    severity,
    message: fault.message,
    ...(fault.suggestion && { suggestion: fault.suggestion }),
    excerpt: excerptOf(lines.at(start.line).text, start.column),
  };
}

function messageOf(rule: Rule, { at, message, suggestion, severity = rule.severity }: Report, lines: Lines): Message {
  const position = { start: lines.pointAt(at.start), end: lines.pointAt(at.end) };
  return { rule: rule.name, severity, message, suggestion, position };
}

/** What the earlier stages found. */
function messagesOf(page: Page, withPython: boolean, sphinx: SphinxProject | undefined): Message[] {
  const { document, entries, messages } = page.spec;
  const said = new Set<string>();
  const ofMarkup = document.messages.flatMap((message) => {
    // That an extension's markup is unknown is worth saying once.
    if (message.severity === "info" && /^unknown-(?:directive|role)$/.test(message.rule)) {
      if (said.has(message.message)) return [];
      said.add(message.message);
    }
    if (!sphinx) return [message];
    const { start, end } = page.spanOf(message);
    const typed = message.file ? (/"(.+?)"/.exec(message.message)?.[1] ?? "") : page.text.slice(start, end);
    return underSphinx(message, typed, sphinx) ?? [];
  });
  return [...ofMarkup, ...messages, ...(withPython ? pythonSyntaxMessages(entries) : [])];
}
