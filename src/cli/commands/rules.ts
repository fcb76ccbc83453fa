import type { Command } from "commander";
import { requireRules } from "../../lint/grading.js";
import type { Rule } from "../../lint/rule.js";
import { ruleGroups, rules } from "../../lint/rule-table.js";

export function define(command: Command): void {
  command
    .description("List the lint rules, or explain one with a bad and a good example.")
    .argument("[name]", "a rule's name, or a doc8 code such as D001")
    .action((name?: string) => {
      console.log(name === undefined ? list() : requireRules(name, "specproof rules").map(explain).join("\n\n"));
    });
}

function list(): string {
  const width = Math.max(...rules.map((rule) => rule.name.length));
  const row = (rule: Rule) => `  ${rule.name.padEnd(width)}  ${gradeOf(rule).padEnd(7)}  ${rule.summary}`;
  const groups = Object.entries(ruleGroups).map(([heading, members]) => [heading, ...members.map(row)].join("\n"));
  return [...groups, '"specproof rules NAME" shows examples.'].join("\n\n");
}

function explain(rule: Rule): string {
  const facts = [gradeOf(rule), rule.code && `doc8's ${rule.code}`, rule.fixable && "has fixes"].filter(Boolean);
  const beside = Object.entries(rule.beside ?? {}).map(([path, text]) => example(`Beside it, ${path}`, text));
  const title = `${rule.name} (${facts.join(", ")})\n${rule.summary}`;
  return [title, example("Bad", rule.bad), example("Good", rule.good), ...beside].join("\n\n");
}

function gradeOf(rule: Rule): string {
  return rule.optIn ? "off" : rule.severity;
}

/** White space that matters is made visible. */
function example(heading: string, text: string): string {
  const shown = text
    .replace(/ +$/gm, (spaces) => "·".repeat(spaces.length))
    .replaceAll("\t", "→   ")
    .replaceAll("\r", "␍");
  const ending = text.endsWith("\n") ? "" : " (no line end)";
  return `${heading}:\n\n${shown.trimEnd().replace(/^(?=.)/gm, "    ")}${ending}`;
}
