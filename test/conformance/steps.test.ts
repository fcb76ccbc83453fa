import { describe, expect, test } from "vitest";
import { caseBlock, codeBlock } from "../sandbox.js";
import { runDocument } from "./unruly.js";

const statusesOf = async (...blocks) => (await runDocument(blocks.join(""))).map(({ status }) => status);

describe("steps", () => {
  const failing = "call: fail, with: {type: Busy, message: try later, data: {wait: 5}}";
  test.each([
    [
      "a saved result is a variable",
      "[{call: echo, with: {value: {a.b: [7]}}, save: x}, {call: echo, with: {value: {$var: x.a.b.0}}, expect: 7}]",
      "pass",
    ],
    [
      "a saved result never becomes a matcher",
      "[{call: echo, with: {value: {$literal: {$type: string}}}, save: x}, {call: echo, with: {value: a}, expect: {$var: x}}]",
      "fail",
    ],
    [
      "a saved result lacks a key",
      "[{call: echo, with: {value: {}}, save: x}, {call: echo, expect: {$var: x.id}}]",
      "fail",
    ],
    [
      "a saved result feeds a matcher",
      "[{call: echo, with: {value: [1, 2]}, save: x}, {call: echo, with: {value: [2, 1]}, expect: {$unordered: {$var: x}}}]",
      "pass",
    ],
    ...[
      [1, "fail"],
      [2, "pass"],
    ].map(([value, status]) => [
      `a schema forbids the saved 1, and gets ${value}`,
      `[{call: echo, with: {value: 1}, save: x}, {call: echo, with: {value: ${value}}, expect: {$schema: {not: {const: {$var: x}}}}}]`,
      status,
    ]),
    ...[
      ["Gone", "fail"],
      ["Busy", "pass"],
    ].map(([type, status]) => [
      `the type ${type} in a variable`,
      `[{call: echo, with: {value: ${type}}, save: x}, {${failing}, error: {$var: x}}]`,
      status,
    ]),
    ["null is an expectation", "[{call: echo, with: {value: 0}, expect: null}]", "fail"],
    ["a step with no expectation must succeed", `[{${failing}}, {call: echo, expect: null}]`, "fail"],
    ["a case that expects nothing", "[{call: echo}]", "error"],
    ["the error's type", `[{${failing}, error: Busy}]`, "pass"],
    ["another type", `[{${failing}, error: Gone}]`, "fail"],
    ["no error", "[{call: echo, error: Busy}]", "fail"],
    ["the error's contents", `[{${failing}, error: {type: Busy, message: {$match: later}, data: {wait: 5}}}]`, "pass"],
    ["data with its type", `[{${failing}, error: {data: {type: Busy, wait: 5}}}]`, "pass"],
    ["other data", `[{${failing}, error: {type: Busy, data: {}}}]`, "fail"],
    ["another message", `[{${failing}, error: {type: Busy, message: later}}]`, "fail"],
    [
      "calls in flight together",
      "[{call: race, with: {size: 3}, concurrent: 3, expect: [{$error: Lost}, {$error: Lost}, won]}]",
      "pass",
    ],
    [
      "a wrong number of winners",
      "[{call: race, with: {size: 2}, concurrent: 2, expect: {$unordered: [won, won]}}]",
      "fail",
    ],
    [
      "concurrent calls with no expectation must all succeed",
      "[{call: race, with: {size: 2}, concurrent: 2}, {call: echo, expect: null}]",
      "fail",
    ],
    ["an operation that is not listed", "[{call: crash}, {call: unheard.of, expect: 1}]", "unsupported"],
  ])("%s", async (_name, steps, status) => {
    expect(await statusesOf(caseBlock("a", `steps: ${steps}`))).toEqual([status]);
  });

  test("each case starts after a reset", async () => {
    const steps = "steps: [{call: count, expect: 1}, {call: count, expect: 2}]";
    expect(await statusesOf(caseBlock("a", steps), caseBlock("b", steps))).toEqual(["pass", "pass"]);
  });

  test("a failure has its line, its call and a diff", async () => {
    const [result] = await runDocument(
      caseBlock("a", "steps:\n  - call: count\n  - call: echo\n    with: {value: '1'}\n    expect: 1"),
    );
    expect(result).toMatchObject({
      id: "spec#a",
      path: "spec.rst",
      line: 7,
      step: { index: 1, call: "echo", params: { value: "1" } },
      mismatch: { expected: 1, actual: "1", diff: '- 1\n+ "1"' },
    });
  });

  test("jobs have a process each, and results keep the cases' order", async () => {
    const names = ["a", "b", "c", "d"];
    const results = await runDocument(
      names.map((name) => caseBlock(name, "steps: [{call: pid, expect: 0}]")).join(""),
      { jobs: 3 },
    );
    expect(results.map(({ id }) => id)).toEqual(names.map((name) => `spec#${name}`));
    expect(new Set(results.map(({ mismatch }) => mismatch.actual)).size).toBe(3);
  });
});

describe("transcripts", () => {
  test.each([
    ["stdout, then stderr", "$ say 'a b\\n' \"c\"\na b\nc", "pass"],
    ["no shell", "$ say '$HOME;'*\n$HOME;*", "pass"],
    ["a continued command", "$ say \\\n    hello\nhello", "pass"],
    ["an exit status", "$ say '' oops 2\noops\n[exit 2]", "pass"],
    ["an exit status that is not stated", "$ say '' oops 2\noops", "fail"],
    ["an exit status that does not come", "$ say oops\noops\n[exit 1]", "fail"],
    ["a placeholder takes a value, as one word", "$ say 'id: a b'\nid: <my-id>\n\n$ say <my-id>\na b", "pass"],
    ["a placeholder keeps its value", "$ say 1\n<id>\n$ say 2\n<id>", "fail"],
  ])("%s", async (_name, text, status) => {
    expect(await statusesOf(codeBlock("console", "a", text, true))).toEqual([status]);
  });

  test("variables pass into a transcript and out of it", async () => {
    const steps = `steps:
  - {call: echo, with: {value: {id: 7}}, save: volume}
  - transcript: show
  - {call: echo, with: {value: "7"}, expect: {$var: shown_id}}`;
    expect(
      await statusesOf(codeBlock("console", "show", "$ say <volume.id>\n<shown-id>"), caseBlock("a", steps)),
    ).toEqual(["pass"]);
  });
});

test("a huge answer is cut short in the results", async () => {
  const [result] = await runDocument(
    caseBlock("a", `steps: [{call: echo, with: {value: ${"x".repeat(200_000)}}, expect: 1}]`),
  );
  expect(result).toMatchObject({ status: "fail", mismatch: { expected: 1, actual: `"${"x".repeat(3999)}…` } });
  expect(JSON.stringify(result).length).toBeLessThan(10_000);
});
