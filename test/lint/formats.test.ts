import { expect, test } from "vitest";
import { formats } from "../../src/lint/formats/formats.js";
import { lintText } from "./sandbox.js";

const print = async (format, findings, colour = false) => [...(await formats[format]())(findings, { colour })].join("");
const finding = {
  path: "my specs/a,b.rst",
  line: 12,
  column: 4,
  endLine: 12,
  endColumn: 7,
  rule: "role-syntax",
  severity: "info",
  message: "100% wrong.",
  suggestion: "Mend\nit.",
  excerpt: { text: "状态\tbad \x1b[2J", column: 1 },
};

test("text marks the fault by display width, and passes on no control character", async () => {
  expect(await print("text", [finding])).toBe(
    "my specs/a,b.rst:12:4: info: 100% wrong. [role-syntax]\n  12 | 状态 bad \ufffd[2J\n     |      ^^^\n     = Mend it.\n\n",
  );
  expect(await print("text", [finding], true)).toContain("\x1b[36minfo:");
});

test("text shows the part of a very long line that holds the fault", async () => {
  const findings = await lintText(`${"x".repeat(5000)} *open ${"y".repeat(5000)}\n`, {
    settings: { rules: { D001: "off" } },
  });
  const [, excerpt, marks] = (await print("text", findings)).split("\n");
  expect(excerpt.length).toBeLessThan(200);
  expect(marks.indexOf("^")).toBe(excerpt.indexOf("*"));
});

test("json is one array", async () => {
  const { excerpt: _excerpt, ...data } = finding;
  expect(JSON.parse(await print("json", [finding, finding]))).toEqual([data, data]);
  expect(await print("json", [])).toBe("[]\n");
});

test("github escapes what would end a property or a command", async () => {
  expect(await print("github", [finding])).toBe(
    "::notice file=my specs/a%2Cb.rst,line=12,endLine=12,col=4,endColumn=6,title=role-syntax::100%25 wrong. Mend%0Ait.\n",
  );
});

test("sarif gives each result its rule and a URI", async () => {
  const [{ tool, results }] = JSON.parse(await print("sarif", [finding])).runs;
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe("role-syntax");
  expect(results[0].level).toBe("note");
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "my%20specs/a%2Cb.rst" },
    region: { startLine: 12, startColumn: 4, endLine: 12, endColumn: 7 },
  });
});

test("sarif doubles braces, which would open placeholders", async () => {
  const [{ results }] = JSON.parse(await print("sarif", [{ ...finding, message: 'Close "{0}".' }])).runs;
  expect(results[0].message.text).toContain('Close "{{0}}".');
});
