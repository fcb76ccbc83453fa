import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ruleGroups, rules } from "../../src/lint/rule-table.js";
import { EXTRACTION_RULES } from "../../src/parser/fixtures/rules.js";
import { parserRules } from "../../src/parser/rules.js";
import { fixText, folderWith, lintFolder } from "./sandbox.js";

async function findingsIn(content, { name, beside, optIn }) {
  const settings = { rules: optIn ? { [name]: "warning" } : {} };
  const { findings } = await lintFolder(folderWith({ ...beside, "a.rst": content }), { settings });
  return findings;
}

test.each(rules)("$name finds its bad example", async (rule) => {
  const bad = rule.name === "encoding" ? Buffer.from(rule.bad, "latin1") : rule.bad;
  const own = (await findingsIn(bad, rule)).filter((finding) => finding.rule === rule.name);
  expect(own[0]).toMatchObject({ path: "a.rst", severity: rule.severity === "info" ? "warning" : rule.severity });
});

test.each(rules)("the good example of $name is clean", async (rule) => {
  expect(await findingsIn(rule.good, rule)).toEqual([]);
});

test.each(rules.filter((rule) => rule.fixable))("--fix turns the bad example of $name into the good", async (rule) => {
  expect(await fixText(rule.bad)).toBe(rule.good);
});

test("each rule has a file, and each message of an earlier stage has a rule", () => {
  const names = rules.map((rule) => rule.name);
  expect(names.map((name) => `${name}.ts`).sort()).toEqual(readdirSync("src/lint/rules").sort());
  expect(names).toEqual(expect.arrayContaining(Object.keys({ ...parserRules, ...EXTRACTION_RULES })));
});

test("the manual lists the rules as they are (vitest --update rewrites it)", async () => {
  const row = ({ name, optIn, severity, code, fixable, summary }) => [
    `\`${name}\``,
    optIn ? "off" : severity,
    [code, fixable && "fix"].filter(Boolean).join(", "),
    summary,
  ];
  const tables = Object.entries(ruleGroups).map(
    ([heading, members]) => `### ${heading}\n\n${tableOf(["rule", "grade", "notes", "summary"], members.map(row))}`,
  );
  const manual = readFileSync("docs/linting.md", "utf8");
  const start = manual.indexOf(`### ${Object.keys(ruleGroups)[0]}`);
  await expect(manual.slice(0, start) + tables.join("\n")).toMatchFileSnapshot("../../docs/linting.md");
});

function tableOf(head, rows) {
  const line = (cells) => `|${cells.map((cell) => (cell ? ` ${cell} ` : " ")).join("|")}|\n`;
  return `${line(head)}|${"---|".repeat(head.length)}\n${rows.map(line).join("")}`;
}
