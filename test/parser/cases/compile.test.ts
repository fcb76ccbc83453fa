import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { casesOf } from "../../../src/parser/specs.js";
import { caseBlock, codeBlock, sandbox } from "../../sandbox.js";

async function compile(text, others = {}, name = "spec.rst") {
  const box = sandbox({ [name]: text, ...others });
  const spec = await box.project().read(box.path(name));
  return { cases: casesOf([spec]), messages: spec.messages };
}

const table = (...rows) =>
  `.. list-table::\n   :name: rows\n   :header-rows: 1\n\n${rows.map((row) => `   * - ${row.join("\n     - ")}\n`).join("")}\n`;
const STEP = "steps: [{call: a, expect: 1}]";
const RULE = ".. _the-rule:\n\nIt MUST work.\n\n";

describe("a faulty case is an error at its place", () => {
  test.each([
    ["steps:\n  - call: a\n   expect: 1", 7, /not valid YAML/],
    [`${STEP}\n${STEP}`, 6, /not valid YAML.*duplicated/],
    ["steps:\n  - {call: a, expect: .nan}", 6, /JSON has no value like NaN/],
    ["steps:\n  - {call: a, expect: !!binary AA==}", 6, /tag/],
    ["steps: &a [*a]", 5, /not valid YAML/],
    ["- call: a", 5, /must be a mapping/],
    ["steps: []", 5, /must not be empty/],
    [`${STEP}\ncover: [x]`, 6, /Unknown key "cover".*"covers"/],
    ["steps:\n  - call: a\n    expects: 1", 7, /Unknown key "expects".*"expect"/],
    ["steps:\n  - call: a\n    expect: 1\n    error: E", 8, /not both/],
    ["steps:\n  - call: a\n    error: {}", 7, /must not be empty/],
    ["steps:\n  - call: a\n    concurrent: 0\n    expect: []", 7, /must be >= 1/],
    ["steps:\n  - call: reset\n    expect: null", 6, /Only the runner/],
    ["let: {info: 1}\nsteps:\n  - call: a\n    expect: {$var: inof}", 8, /Unknown variable "inof".*"info"/],
    ["let: {info: {a: 1}}\nsteps:\n  - call: a\n    expect: {$var: info.b}", 8, /"info" has no "b"/],
    ["steps:\n  - call: a\n    expect: {$var: x}\n    save: x", 7, /Unknown variable "x"/],
    ["steps:\n  - call: a\n    expect: {$parital: {}}", 7, /"\$parital".*"\$partial"/],
    ["steps:\n  - call: a\n    expect: {$type: string, a: 1}", 7, /beside other keys/],
    ["steps:\n  - call: a\n    expect: {$type: text}", 7, /the types are/],
    ["steps:\n  - call: a\n    expect: {$match: '('}", 7, /Invalid regular expression/],
    ["steps:\n  - call: a\n    expect: {$schema: {requird: [a]}}", 7, /unknown keyword/],
    ["steps:\n  - call: a\n    expect: {$schema: {$async: true}}", 7, /\$async/],
    ["steps:\n  - call: a\n    expect: {$error: E}", 7, /concurrent/],
    ["steps:\n  - call: a\n    with: {b: {$type: string}}\n    expect: 1", 7, /cannot be sent/],
    ["steps:\n  - call: a\n    expect: {$match: '\\Aa'}", 7, /have no \\A/],
    ["steps:\n  - call: a\n    expect: {$match: '[[:digit:]]'}", 7, /have no \[:digit:\]/],
    ["steps:\n  - call: a\n    expect: {$schema: {const: {$var: x}}}", 7, /Unknown variable "x"/],
    ["let: {p: 1}\nsteps:\n  - call: a\n    with: {$var: p}\n    expect: 1", 8, /with must be a mapping/],
    [`let:\n  x: {$sample: #one}\n${STEP}`, 6, /write "#one" in quotes/],
    [`let:\n  x:\n    $sample: #one\n${STEP}`, 7, /"#NAME" in quotes/],
    ["$ echo a", 5, /the language "console"/],
    [`${STEP}\ncovers:\n  - nothing`, 7, /Unknown requirement "nothing"/],
    [`${STEP}\neach: nothing`, 6, /Unknown table "nothing"/],
    ["steps:\n  - transcript: nothing", 6, /Unknown console block/],
    [`${STEP}\nlet:\n  x: {$sample: "#nothing"}`, 7, /Unknown sample "nothing"/],
    [`${STEP}\nlet:\n  x: {$sample: gone.rst#a}`, 7, /gone.rst/],
    [`${STEP}\nlet:\n  x: {$sample: ../up.rst#a}`, 7, /outside the project's root/],
  ])("%j", async (yaml, line, message) => {
    const { cases, messages } = await compile(caseBlock("a", yaml));
    expect(cases).toHaveLength(1);
    expect(cases[0].faults).toMatchObject([{ line, message: expect.stringMatching(message) }]);
    expect(messages).toMatchObject([{ rule: "faulty-case", severity: "error", position: { start: { line } } }]);
  });

  test.each([
    ["no command", "hello", 5],
    ["an open quote", "$ a\n$ say 'b", 6],
    ["a placeholder with no value", "$ a\n$ show <id>", 6],
  ])("a transcript with %s", async (_name, text, line) => {
    expect((await compile(codeBlock("console", "a", text, true))).cases[0].faults).toMatchObject([{ line }]);
  });

  test.each([
    ["no blank line after the options", `.. code:: yaml\n   :class: case\n   ${STEP}\n`],
    ["an unknown option", `.. code:: yaml\n   :class: case\n   :nmae: a\n\n   ${STEP}\n`],
    ["a blank line before the options", `.. code:: yaml\n\n   :class: case\n\n   ${STEP}\n`],
    ["one colon", `.. code: yaml\n   :class: case\n\n   ${STEP}\n`],
    ["no space after the dots", `..code:: yaml\n   :class: case\n\n   ${STEP}\n`],
    ["a misspelt option", `.. code:: yaml\n   :clas: case\n\n   ${STEP}\n`],
    ["a misspelt class", `.. code:: yaml\n   :class: cases\n\n   ${STEP}\n`],
    ["Markdown's form", `.. code:: yaml case a\n\n   ${STEP}\n`],
    ["options that are not indented", `.. code:: yaml\n:class: case\n\n   ${STEP}\n`],
    ["an unknown directive around it", `.. tab:: A\n\n   .. code:: yaml\n      :class: case\n\n      ${STEP}\n`],
    [
      "a step that is not indented",
      ".. code:: yaml\n   :class: case\n\n   steps:\n   - {call: a, expect: 1}\n- call: b\n",
    ],
    ["a missing file", ".. literalinclude:: gone.yaml\n   :class: case\n"],
    ["a misspelt directive", `.. coed:: yaml\n   :class: case\n\n   ${STEP}\n`],
  ])("a case is not lost to %s", async (_name, text) => {
    expect((await compile(text)).cases).toMatchObject([
      { faults: [{ message: expect.stringMatching(/would not run/) }] },
    ]);
  });

  const fenced = (info, body = STEP, fence = "```") => `${fence}${info}\n${body}\n${fence}\n`;
  test.each([
    ["no language", fenced("case")],
    ["a capital", fenced("yaml Case a")],
    ["the name first", fenced("yaml a case")],
    ["braces", fenced("console {.case}", "$ a")],
    ["MyST's form", fenced("{code-block} yaml", `:class: case\n\n${STEP}`)],
    ["HTML above it", `<details>\n${fenced("yaml case a")}`],
    ["an open block above it", `\`\`\`json\n{}\n\n${fenced("yaml case a")}`],
  ])("a Markdown case is not lost to %s", async (_name, text) => {
    expect((await compile(text, {}, "spec.md")).cases).toMatchObject([
      { faults: [{ message: expect.stringMatching(/would not run/) }] },
    ]);
  });

  test.each([
    fenced("md", fenced("yaml case a"), "````"),
    fenced('console title="an edge case"', "$ a"),
    fenced("console edge-case", "$ a"),
    `<!--\n${fenced("yaml case a")}-->\n`,
  ])("%j is no case", async (text) => {
    expect((await compile(text, {}, "spec.md")).cases).toEqual([]);
  });

  test("a case is not lost in an included file, or with one", async () => {
    const include = ".. include:: part.inc\n\n";
    const broken = await compile(include, { "part.inc": `\n.. code:: yaml\n   :class: case\n   ${STEP}\n` });
    expect(broken.cases).toMatchObject([{ path: "part.inc", faults: [{ line: 2 }] }]);
    const missing = await compile(include + caseBlock("a", STEP));
    expect(missing.cases.map(({ faults }) => faults?.[0].line)).toEqual([1, undefined]);
    expect((await compile(include)).cases).toEqual([]);
  });

  test("a case with broken YAML still answers for its requirements", async () => {
    const { cases } = await compile(RULE + caseBlock("a", "covers:\n  - the-rule\nsteps: [{"));
    expect(cases).toMatchObject([{ requirements: ["spec#the-rule"], faults: [{}] }]);
  });

  test("a placeholder does not match anything for want of a variable that is spelt with a hyphen", async () => {
    const steps = "steps: [{call: a, save: the-id}, {transcript: show}]";
    const { cases } = await compile(codeBlock("console", "show", "$ show\n<the-id>") + caseBlock("a", steps));
    expect(cases[0].faults[0].message).toMatch(/Name it "the_id"/);
  });

  test("a case that is commented out, or only shown, is no case", async () => {
    const inner = caseBlock("a", STEP).replace(/^(?=.)/gm, "   ");
    expect((await compile(`..\n${inner}Like this::\n\n${inner}.. code:: rst\n\n${inner}`)).cases).toEqual([]);
  });
});

test("a case that expects nothing, and one that repeats another, are reported", async () => {
  const { messages } = await compile(
    caseBlock("a", "steps: [{call: a}]") + caseBlock("b", STEP) + caseBlock("c", STEP),
  );
  expect(messages.map(({ rule, position }) => [rule, position.start.line])).toEqual([
    ["case-expects-nothing", 1],
    ["duplicate-case", 13],
  ]);
});

describe("each", () => {
  const driven = caseBlock("a", "each: rows\nsteps: [{call: a, expect: {$var: host_name}}]");

  test("makes a case of each row: a plain cell is a string, a literal is YAML", async () => {
    const { cases } = await compile(
      table(["Case", "Host name"], ["plain", "12"], ["data", "``[12, null]``"], ["mixed", "``1`` a"]) + driven,
    );
    expect(cases.map(({ id, variables, faults }) => [id, variables.host_name, faults])).toEqual([
      ["spec#a[plain]", "12", undefined],
      ["spec#a[data]", [12, null], undefined],
      ["spec#a[mixed]", "1 a", undefined],
    ]);
  });

  test("a repeated first cell or a bad literal spoils its own row", async () => {
    const { cases } = await compile(table(["Case", "Host name"], ["x", "1"], ["x", "2"], ["y", "``{a``"]) + driven);
    expect(cases.map(({ faults }) => faults?.[0].line)).toEqual([undefined, 9, 12]);
  });

  test("an unknown variable is reported once", async () => {
    const { cases, messages } = await compile(table(["Case"], ["x"], ["y"]) + driven);
    expect([cases.filter(({ faults }) => faults).length, messages.length]).toEqual([2, 1]);
  });
});

describe("other documents", () => {
  const sampling = (reference) =>
    caseBlock("a", `let: {x: {$sample: ${reference}}}\nsteps: [{call: a, expect: {$var: x}}]`);

  test("a sample is data, whatever its keys, and documents may sample each other", async () => {
    const other = codeBlock("json", "s", '{"$ref": 12345678901234567890}') + sampling("../spec.rst#own");
    const { cases } = await compile(codeBlock("json", "own", "[1]") + sampling("in/other.rst#s"), {
      "in/other.rst": other,
    });
    expect(cases).toMatchObject([{ variables: { x: { $literal: { $ref: 12345678901234567890n } } } }]);
    expect(cases[0].faults).toBeUndefined();
  });

  test("a link does not lead out of the root", async () => {
    const outside = sandbox({ "secret.rst": codeBlock("json", "s", "[1]") });
    const box = sandbox({ "spec.rst": sampling("link.rst#s") });
    symlinkSync(outside.path("secret.rst"), box.path("link.rst"));
    const [{ faults }] = casesOf([await box.project().read(box.path("spec.rst"))]);
    expect(faults[0].message).toMatch(/outside/);
  });

  test("a label is found in another document, unless two have it", async () => {
    const covering = caseBlock("a", `covers: [The-Rule]\n${STEP}`);
    expect((await compile(covering, { "b.rst": RULE })).cases[0].requirements).toEqual(["b#the-rule"]);
    expect((await compile(RULE + covering, { "b.rst": RULE })).cases[0].requirements).toEqual(["spec#the-rule"]);
    expect((await compile(covering, { "b.rst": RULE, "c.rst": RULE })).cases[0].faults[0].message).toMatch(
      /b.rst and c.rst/,
    );
  });

  test("the hash follows samples, rows and transcripts, but not the case's place", async () => {
    const hash = async ({ lead = "", sample = "[1]", cell = "1", output = "a" }) => {
      const yaml = "each: rows\nlet: {x: {$sample: b.rst#s}}\nsteps: [{transcript: t}]";
      const text =
        lead + table(["Case", "V"], ["x", cell]) + codeBlock("console", "t", `$ a\n${output}`) + caseBlock("a", yaml);
      return (await compile(text, { "b.rst": codeBlock("json", "s", sample) })).cases[0].hash;
    };
    const hashes = await Promise.all([{}, { sample: "[2]" }, { cell: "2" }, { output: "b" }].map(hash));
    expect(new Set(hashes).size).toBe(4);
    expect(await hash({ lead: "Some text.\n\n" })).toBe(hashes[0]);
  });
});

test("Markdown has cases too", async () => {
  const { cases } = await compile(
    `# Title\n\n\`\`\`yaml case a\n${STEP}\nlet: {x: {$var: y}}\n\`\`\`\n`,
    {},
    "spec.md",
  );
  expect(cases).toMatchObject([{ id: "spec#a", stepLines: [4], faults: [{ line: 5 }] }]);
});
