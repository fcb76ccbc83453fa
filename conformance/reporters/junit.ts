import { groupBy } from "../../src/parser/group-by.js";
import { type Baseline, objection } from "../baseline.js";
import type { CaseResult, Results } from "../results.js";
import { describeResult } from "./text.js";

interface TestCase {
  result: CaseResult;
  element?: "failure" | "error" | "skipped";
  message?: string;
}

/** XML 1.0 cannot hold most control characters at all, not even as references. */
function escaped(text: string): string {
  return text
    .replace(/[^\t\n\r\u{20}-\u{d7ff}\u{e000}-\u{fffd}\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

function attributes(values: Record<string, string | number | undefined>): string {
  const quoted = (value: string): string => escaped(value).replace(/["\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${quoted(String(value))}"`))
    .join("");
}

function classify(result: CaseResult, baseline: Baseline | undefined): TestCase {
  const message = objection(result, baseline);
  if (message !== undefined) return { result, message, element: result.status === "error" ? "error" : "failure" };
  if (result.status === "pass") return { result };
  return { result, element: "skipped", message: result.reason ? `Known failure: ${result.reason}` : result.message };
}

function totals(tests: TestCase[]): Record<string, number> {
  const count = (element: TestCase["element"]): number => tests.filter((test) => test.element === element).length;
  const time = tests.reduce((sum, { result }) => sum + (result.milliseconds ?? 0), 0) / 1000;
  return { tests: tests.length, failures: count("failure"), errors: count("error"), skipped: count("skipped"), time };
}

function testCase({ result, element, message = "" }: TestCase, classname: string): string {
  const { id: name, path: file, line, milliseconds = 0, cause, status } = result;
  const start = `    <testcase${attributes({ name, classname, file, line, time: milliseconds / 1000 })}`;
  if (!element) return `${start}/>`;
  const body = element === "skipped" || file === undefined ? "" : escaped(describeResult(result, message));
  const type = element === "skipped" ? undefined : (cause ?? status);
  return `${start}>\n      <${element}${attributes({ message, type })}>${body}</${element}>\n    </testcase>`;
}

/** A suite for each document. What fails here is what fails the run: a failure that the baseline knows is skipped. */
export function toJunit(run: Results, baseline: Baseline | undefined, vanished: string[]): string {
  const tests: TestCase[] = [
    ...run.results.map((result) => classify(result, baseline)),
    ...vanished.map((id): TestCase => {
      return { result: { id, status: "fail" }, element: "failure", message: "The baseline lists a case that is gone." };
    }),
  ];
  const suites = groupBy(tests, ({ result }) => result.id.replace(/#.*/s, ""));
  const { label, name } = run.implementation;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: label ?? name, ...totals(tests) })}>`,
    ...[...suites].flatMap(([document, members]) => [
      `  <testsuite${attributes({ name: document, ...totals(members) })}>`,
      ...members.map((test) => testCase(test, document)),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}
