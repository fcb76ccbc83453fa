import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { loadDocument } from "../../src/parser/document.js";
import { extractDocument } from "../../src/parser/fixtures/extract.js";
import { validate } from "../../src/parser/fixtures/fixtures.validator.js";

const root = mkdtempSync(join(tmpdir(), "specproof-extract-"));
mkdirSync(join(root, "specs"));
afterAll(() => rmSync(root, { recursive: true }));

/** Also holds every fixture to the schema. */
async function extract(text, name = "pools.rst") {
  const document = await loadDocument(join(root, "specs", name), { root, cwd: root, bytes: Buffer.from(text) });
  const { entries, messages } = extractDocument(document);
  const fixtures = entries.map((entry) => entry.fixture);
  validate({ version: 1, fixtures: fixtures.filter((fixture) => fixture.kind !== "case-draft") });
  expect(validate.errors).toBeNull();
  return { entries, fixtures, messages, document };
}

const code = (language, body, ...options) =>
  `.. code:: ${language}\n${options.map((option) => `   ${option}\n`).join("")}\n   ${body}\n\n`;

describe("ids", () => {
  test("example-N counts blocks of every kind, and KIND-N its own", async () => {
    const { entries } = await extract(
      code("console", "$ pool list") +
        code("yaml", "steps: []", ":class: case") +
        code("json", '{"driver_volume_type": "loft"}', ":name: Loft") +
        "It MUST work.\n\n>>> 1 + 1\n2\n",
    );
    expect(entries.map(({ fixture, names }) => [fixture.id, fixture.kind, names])).toEqual([
      ["specs/pools#command-1", "command", ["command-1", "example-1"]],
      ["specs/pools#case-1", "case-draft", ["case-1", "example-2"]],
      ["specs/pools#loft", "connection_info", ["loft", "connection_info-1", "example-3"]],
      ["specs/pools#requirement-1", "requirement", ["requirement-1"]],
      ["specs/pools#example-4", "example", ["example-4"]],
    ]);
  });

  test("labels name what follows them, and link targets name nothing", async () => {
    const text =
      ".. _far:\n.. _near:\n\nA MUST b.\n\n.. _site: https://example.org\n\nC MAY d.\n\n.. _top:\n\nT\n=\n\nE MAY f.\n";
    expect((await extract(text)).entries.map((entry) => entry.names)).toEqual([
      ["near", "far", "requirement-1"],
      ["requirement-2"],
      ["requirement-3"],
    ]);
  });

  test("ids stay unique when an author takes another block's number", async () => {
    const { fixtures, messages } = await extract(code("text", "a", ":name: example-2") + code("text", "b"));
    expect(fixtures.map((fixture) => fixture.id)).toEqual(["specs/pools#example-2", "specs/pools#example-2~2"]);
    expect(messages).toMatchObject([{ rule: "duplicate-fixture", position: { start: { line: 1 } } }]);
  });

  test("a name that is used twice is reported once", async () => {
    const { entries, fixtures, messages, document } = await extract(
      code("text", "a", ":name: x") + code("text", "b", ":name: x"),
    );
    expect(fixtures.map((fixture) => fixture.id)).toEqual(["specs/pools#x", "specs/pools#example-2"]);
    expect([...document.messages, ...messages]).toHaveLength(1);
    expect(entries[1].names).toContain("x");
  });
});

describe("places", () => {
  const text = "Top\n===\n\nSub\n---\n\n- Like so::\n\n     {'a': 1\n      'b': ...}\n";

  test.each(["\n", "\r\n"])("a sample and its repairs are at their lines, with %j", async (lineEnd) => {
    const { fixtures, messages } = await extract(text.replaceAll("\n", lineEnd));
    expect(fixtures).toMatchObject([
      {
        path: "specs/pools.rst",
        line: 9,
        endLine: 10,
        section: "Sub",
        language: "python",
        value: { a: 1, b: "..." },
        repairs: [
          { kind: "missing-comma", deliberate: false, line: 9, column: 12 },
          { kind: "placeholder", deliberate: true, line: 10, column: 12 },
        ],
      },
    ]);
    expect(messages).toMatchObject([{ rule: "broken-sample", position: { start: { line: 9, column: 12 } } }]);
  });

  test("an included block is placed in its own file", async () => {
    const part = join(root, "part.txt");
    writeFileSync(part, '::\n\n  {"a": 1, "a": 2}\n');
    const { fixtures, messages } = await extract(".. include:: ../part.txt\n");
    expect(fixtures).toMatchObject([{ id: "specs/pools#example-1", path: "part.txt", line: 3 }]);
    expect(messages).toMatchObject([{ file: part, position: { start: { line: 3, column: 12 } } }]);
  });

  test("Markdown gives the same fixtures", async () => {
    const text = '# T\n\nIt SHOULD.\n\n```json\n{"a": 1 "b": 2}\n```\n\n```yaml case first\nsteps: []\n```\n';
    const { fixtures, messages } = await extract(text, "pools.md");
    expect(fixtures).toMatchObject([{ level: "SHOULD" }, { value: { a: 1, b: 2 } }, { id: "specs/pools#first" }]);
    expect(messages).toMatchObject([{ position: { start: { line: 6, column: 7 } } }]);
  });
});

describe("requirements", () => {
  test.each([
    ["A pool MAY grow, and MUST\nNOT shrink.", "MUST NOT"],
    ["A pool **SHALL** exist.", "MUST"],
    ["Thin pools are NOT RECOMMENDED.", "SHOULD NOT"],
    ["A name is OPTIONAL; see ``MUST``.", "MAY"],
    ["As in RFC 2119, a client MUST retry.", "MUST"],
    ["A pool must exist.", undefined],
    ["Set it to ``REQUIRED`` or `OPTIONAL`.", undefined],
    ["Set AUTH_REQUIRED, X-MAY or <OPTIONAL>.", undefined],
    ['The word "MUST" is strong.', undefined],
    ["The key words MUST, SHOULD and MAY have the meanings of :rfc:`2119`.", undefined],
  ])("%j has the level %s", async (text, level) => {
    expect((await extract(text)).fixtures.map((fixture) => fixture.level)).toEqual(level ? [level] : []);
  });
});

test("a table's spanning cells stand in each row and column", async () => {
  const { fixtures } = await extract(`
+------+-----------+
| Pool | Size      |
|      +-----+-----+
|      | min | max |
+======+=====+=====+
| very | \`\`1\`\`     |
| fast +-----+-----+
|      | 2   | 3   |
+------+-----+-----+
`);
  expect(fixtures).toMatchObject([
    {
      columns: ["Pool", "Size min", "Size max"],
      rows: [
        ["very fast", "1", "1"],
        ["very fast", "2", "3"],
      ],
    },
  ]);
});

test("option lists and option directives are commands", async () => {
  const text =
    "-s N, --size=N  How\n                large.\n-q              Quiet.\n\n.. option:: --name <name>\n\n   Its name.\n";
  expect((await extract(text)).fixtures.map((fixture) => fixture.options)).toEqual([
    [
      { flags: ["-s", "--size"], argument: "N", description: "How large." },
      { flags: ["-q"], description: "Quiet." },
    ],
    [{ flags: ["--name"], argument: "<name>", description: "Its name." }],
  ]);
});

test.each([
  ["def size(pool):\n     return 1", "python"],
  ['<disk type="file"/>', "xml"],
  ["SELECT id FROM pools", "sql"],
  ["anything else", null],
])("the language of %j is %s", async (body, language) => {
  expect((await extract(`::\n\n   ${body}\n`)).fixtures).toMatchObject([{ kind: "example", language }]);
});

test("the schema rejects a fixture that lacks a field of its kind", async () => {
  const [{ level: _level, ...rest }] = (await extract("It MUST.")).fixtures;
  expect(validate({ version: 1, fixtures: [rest] })).toBe(false);
});

test("the command's output fits the schema, for all six kinds", () => {
  const file = join(root, "specs", "all.rst");
  writeFileSync(
    file,
    [
      ".. _grows:\n\nA pool MUST grow.\n\n",
      ".. csv-table::\n   :name: sizes\n   :header: Size\n\n   small\n\n",
      code("json", "[18446744073709551617]"),
      code("json", '{"driver_volume_type": "nfs", "data": {}}'),
      code("console", "$ pool list", ":name: listing"),
      code(
        "yaml",
        "{covers: [grows], each: sizes, steps: [{call: a, expect: 1}, {transcript: listing}]}",
        ":class: case",
      ),
      code("yaml", "stpes: []", ":class: case"),
    ].join(""),
  );
  const output = spawnSync(process.execPath, ["dist/cli.cjs", "extract", file], { encoding: "utf8" }).stdout;
  const { fixtures } = JSON.parse(output);
  expect(fixtures.map((fixture) => fixture.kind).join(" ")).toBe(
    "requirement table example connection_info command case case",
  );
  expect(output).toMatch(/\[\s*18446744073709551617\s*\]/);
  validate(JSON.parse(output));
  expect(validate.errors).toBeNull();
});
