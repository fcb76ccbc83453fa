import { expect, test } from "vitest";
import { readSample } from "../../../src/parser/samples/readers.js";

const mistakes = (reading) => reading.flaws.filter((flaw) => !flaw.deliberate);

test.each([
  ["a: no\nb: [1, ~]\nc: 18446744073709551617", { a: "no", b: [1, null], c: 18446744073709551617n }],
  ["base: &b {x: 1, y: 1}\nmine:\n  y: 2\n  <<: *b", { base: { x: 1, y: 1 }, mine: { x: 1, y: 2 } }],
  ["a:\n  b: 1\n  ...\n  c: <size>\n...\nd: {volume_id}", { a: { b: 1, c: "<size>" }, d: "{volume_id}" }],
  ["script: |\n  ...\nend: .inf", { script: "...\n", end: ".inf" }],
  ["a: 1\n---\na: 2", [{ a: 1 }, { a: 2 }]],
  ["a: !!python/object/apply:os.getcwd []", { a: [] }],
  ["# good\na: 1\n\n# bad\na: 2", { a: 2 }],
  ["a: 1\n# or\na: 2", { a: 2 }],
])("reads %j", (text, value) => {
  const reading = readSample(text, "yaml");
  expect(reading.value).toEqual(value);
  expect(mistakes(reading)).toEqual([]);
});

test("unlabelled text is YAML only when every line looks the part", () => {
  expect(readSample("pools:\n  - name: fast\n    size: 2", "").value).toEqual({ pools: [{ name: "fast", size: 2 }] });
  for (const text of [
    "x: int\nx: str",
    "note: one line",
    "try:\n  run()",
    "a: this is what the field is for\nb: 1",
    "a:\n  b: 1\n c: 2",
  ]) {
    expect(readSample(text, "")).toBeUndefined();
  }
});

test("reports a repeated key and bad indentation", () => {
  expect(mistakes(readSample("a: 1\na: 2", "yaml"))).toMatchObject([{ kind: "duplicate-key", offset: 5 }]);
  const broken = readSample("a:\n  b: 1\n c: 2", "yaml");
  expect(broken.value).toBeUndefined();
  expect(mistakes(broken)).toMatchObject([{ kind: "invalid-yaml", offset: 10 }]);
});

const bomb = ["a0: &a0 [x, x]", ...Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)];

test.each([
  ["a template", "{% for a in b %}\n- {{ a }}\n{% endfor %}"],
  ["an alias bomb", bomb.join("\n")],
  ["a cycle", "a: &a [*a]"],
  ["an alias from elsewhere", "a: *defaults"],
  ["deep nesting", `${"[".repeat(3000)}${"]".repeat(3000)}`],
])("%s has no value and no mistake", (_name, text) => {
  const reading = readSample(text, "yaml");
  expect(reading.value).toBeUndefined();
  expect(mistakes(reading)).toEqual([]);
});

test("__proto__ is a key like any other", () => {
  expect(Object.keys(readSample("__proto__: {admin: true}", "yaml").value)).toEqual(["__proto__"]);
});
