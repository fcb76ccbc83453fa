import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSample } from "../../../src/parser/samples/readers.js";

const read = (text, language = "") => readSample(text, language);
const kinds = (text, deliberate, language = "") =>
  (read(text, language)?.flaws ?? []).filter((flaw) => flaw.deliberate === deliberate).map((flaw) => flaw.kind);

describe("sound samples", () => {
  test.each([
    ['{"a": [1, -2.5e1, true, null], "b": "x\\/\\u00e9"}', { a: [1, -25, true, null], b: "x/é" }],
    ["{u'a': (1, 2), 'b': (3), 'c': (None,), 'd': ()}", { a: [1, 2], b: 3, c: [null], d: [] }],
    ["{'a': 1,  # one\n 'b': [True,],\n}", { a: 1, b: [true] }],
    ["limits = {'low': 0x10, 'high': 1_000, 'old': 7L}", { low: 16, high: 1000, old: 7 }],
    ["stats['pools'] = [{'n': .5}]", [{ n: 0.5 }]],
    ["{'text': 'one '\n  'two', 'raw': r'\\d\\n'}", { text: "one two", raw: "\\d\\n" }],
    ["{'doc': '''it's\n\"so\"''', 'e': '\\x41\\101\\q'}", { doc: 'it\'s\n"so"', e: "AA\\q" }],
    ["{1: 'a', None: 'b', 'set': {'x', 'y'}}", { 1: "a", null: "b", set: ["x", "y"] }],
    ['{"quote": "she said “hi”", "url": "http://h/#top"}', { quote: "she said “hi”", url: "http://h/#top" }],
    [
      '{"big": 18446744073709551617, "low": -9007199254740993}',
      { big: 18446744073709551617n, low: -9007199254740993n },
    ],
    ["{}", {}],
    [String.raw`{"a": "b\": c", "d": ["e”: f"]}`, { a: 'b": c', d: ["e”: f"] }],
  ])("%s", (text, value) => {
    expect(read(text)).toMatchObject({ flaws: [] });
    expect(read(text).value).toEqual(value);
  });

  test("any JSON is read as JSON.parse reads it", () => {
    const sample = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }));
    const agrees = fc.property(sample, fc.constantFrom(0, 2), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      const reading = read(text);
      const plain = JSON.stringify(reading.value, (_key, item) => (typeof item === "bigint" ? Number(item) : item));
      expect(JSON.parse(plain)).toEqual(JSON.parse(text));
      expect(reading.flaws).toEqual([]);
    });
    fc.assert(agrees, { seed: 1, numRuns: 300 });
  });

  test("__proto__ is a key like any other", () => {
    const { value } = read("{'__proto__': {'admin': True}}");
    expect(Object.keys(value)).toEqual(["__proto__"]);
    expect(value.admin).toBeUndefined();
  });

  test("a scalar is a value only under the label json", () => {
    expect(read("42", "json").value).toBe(42);
    expect(read("42")).toBeUndefined();
  });
});

describe("deliberate gaps", () => {
  test.each([
    ['{"a": 1, ...}', { a: 1 }, "elision"],
    ['{\n  ...\n  "a": 1\n  .\n  .\n  "b": 2\n}', { a: 1, b: 2 }, "elision"],
    ["{'a': 1,\n ... the other fields ...\n 'b': [2, …]}", { a: 1, b: [2] }, "elision"],
    ['{"a": 1,\n <more here>\n [...]\n}', { a: 1 }, "elision"],
    ["{'a': 1, **extra}", { a: 1 }, "elision"],
    ['{"id": <uuid, in full>, "n": ...}', { id: "<uuid, in full>", n: "..." }, "placeholder"],
    ['{"id": {volume_id}, $KEY: %(n)s}', { id: "{volume_id}", $KEY: "%(n)s" }, "placeholder"],
    ["{'a': pick(x, 'y'), 'b': 1 + 2}", { a: "pick(x, 'y')", b: "1 + 2" }, "placeholder"],
    ["{'a': __import__('os').getcwd()}", { a: "__import__('os').getcwd()" }, "placeholder"],
    ['{"state": "up" | "down"}', { state: '"up" | "down"' }, "placeholder"],
    ['"a": 1,\n"b": {"c": 2},', { a: 1, b: { c: 2 } }, "fragment"],
    ['"read": "any"\n"write": "admin"', { read: "any", write: "admin" }, "fragment"],
    ['{"a": {"b": 1,\n ...', { a: { b: 1 } }, "fragment"],
    ['...\n"a": [1]\n}', { a: [1] }, "extra-bracket"],
    ['{"a": 1, // new\n "b": 2 (optional)\n}', { a: 1, b: 2 }, "comment"],
    [
      '{"url": "http://h/a/\n   b", "note": "so it\n   goes"}',
      { url: "http://h/a/b", note: "so it goes" },
      "wrapped-string",
    ],
    ["{size: 1, hw:pages: 2}", { size: 1, "hw:pages": 2 }, "unquoted-key"],
    ['{"a": true,}', { a: true }, "trailing-comma"],
    ['{"<id>": 1, "<id>": 2}', { "<id>": 2 }, "duplicate-key"],
    ['{"a": 1\n # or\n "a": 2}', { a: 2 }, "duplicate-key"],
    ['The answer is:\n{"a": 1}', { a: 1 }, "surrounding-text"],
    ['{"a": 1}\n\nwhere a is the size', { a: 1 }, "surrounding-text"],
  ])("%s", (text, value, kind) => {
    expect(read(text).value).toEqual(value);
    expect(kinds(text, true)).toContain(kind);
    expect(kinds(text, false)).toEqual([]);
  });
});

describe("mistakes, each at its ▶", () => {
  test.each([
    ["missing-comma", "{'a': 'x▶'\n 'b': 2}", { a: "x", b: 2 }],
    ["missing-comma", '{"a": ▶1 "b": 2}', { a: 1, b: 2 }],
    ["missing-comma", '[{"a": 1▶}\n {"a": 2}]', [{ a: 1 }, { a: 2 }]],
    ["missing-comma", '{"ok": true, "ids": ["a▶"\n "b"]}', { ok: true, ids: ["a", "b"] }],
    ["missing-comma", '{"a": 1▶; "b": 2}', { a: 1, b: 2 }],
    ["unclosed-bracket", '{"a": ▶[1, 2', { a: [1, 2] }],
    ["unclosed-bracket", '▶["a", "b"', ["a", "b"]],
    ["extra-comma", '{"a": 1,▶, "b": 2}', { a: 1, b: 2 }],
    ["missing-colon", '{"a▶" {"b": 1}}', { a: { b: 1 } }],
    ["missing-colon", '{"a": 1, "b▶" = 2}', { a: 1, b: 2 }],
    ["missing-value", '{"a": 1, ▶"b": }', undefined],
    ["missing-value", '{"a": "x", ▶"y"}', undefined],
    ["missing-key", '{"a": 1, ▶{"b": 2}}', undefined],
    ["key-in-list", '{"a": [1, ▶"b": 2}', undefined],
    ["unclosed-bracket", '▶{"a": {"b": 1}', { a: { b: 1 } }],
    ["unclosed-bracket", '{\n  "a": ▶{\n    "b": 1\n}', { a: { b: 1 } }],
    ["unclosed-bracket", '{\n  "a": {\n    "b": ▶{\n      "c": 1\n  },\n  "d": 2\n}', undefined],
    ["mismatched-bracket", '{"a": [1, 2▶}', { a: [1, 2] }],
    ["mismatched-bracket", '{"a": {"b": 1▶]}', undefined],
    ["extra-bracket", '{"a": 1}▶}', { a: 1 }],
    ["curly-quotes", '{"a": ▶“x”}', { a: "x" }],
    ["curly-quotes", "{▶‘a’: 1}", { a: 1 }],
    ["curly-quotes", '{"a": "x▶”, "b": 2}', { a: "x", b: 2 }],
    ["mismatched-quotes", '{"a": 1, \'b▶": 2}', { a: 1, b: 2 }],
    ["unclosed-string", '{"a": ▶"x,\n "b": 2}', undefined],
    ["unclosed-string", '{"a": ▶x", "b": 2}', undefined],
    ["unclosed-string", '{▶a": 1}', undefined],
    ["missing-value", '{"n": 1, ▶"a":\n "b": 2}}', undefined],
    ["unclosed-bracket", '{"a": ▶{"n": 1,\n "b": {"n": 2}}', undefined],
    ["unclosed-string", '{"n": 1, ▶"a: "x"}', undefined],
    ["mismatched-quotes", '{"a": "say ▶"hi" now"}', undefined],
    ["unquoted-string", '{"portal": ▶192.0.2.1:3260}', { portal: "192.0.2.1:3260" }],
    ["missing-comma", '{"a": ["read▶"\n "write"]}', { a: ["read", "write"] }],
    ["missing-comma", '{"a": 1▶，"b": 2}', { a: 1, b: 2 }],
    ["missing-colon", '{"a"▶：1}', { a: 1 }],
    ["duplicate-key", '{"a": 1, ▶"a": 2}', { a: 2 }],
    ["stray-markup", "{▶**'a': 1,**\n 'b': 2}", { a: 1, b: 2 }],
    ["missing-comma", "one = {'a': 1}\ntwo = {'a': ▶1 'b': 2}", undefined],
    ["trailing-comma", '{"a": 1▶,}', { a: 1 }, "json"],
    ["not-json", "{▶'a': True}", { a: true }, "json"],
    ["not-json", "{▶name: 1}", { name: 1 }, "json"],
  ])("%s in %s", (kind, marked, value, language = "") => {
    const reading = read(marked.replace("▶", ""), language);
    expect(reading.flaws.filter((flaw) => !flaw.deliberate)).toMatchObject([{ kind, offset: marked.indexOf("▶") }]);
    expect(reading.value).toEqual(value);
  });
});

test.each([
  "[--force] [--name <name>]",
  "[1] http://example.org/",
  "( #pools + 1 ) * 2",
  "[1,\n 2,\n 3",
  "'a' : 2 lights that blink.\n'b' : 1.\n'c' : 2",
  "(see below)",
  '["id": "<id>",] {"tag": "<tag>"}',
  "{a: b for a, b in pairs}",
  "table = {'eq': lambda x, y: x == y, 'ne': lambda x, y: x != y}",
  "text = {'a': 'one %s'\n  % two}",
  "text = {'a': 'one' +\n  'two'}",
  "one = {'a': 1}\nuse(one)",
  "{'a': 1} or\n{'a': 2}",
  '"eager" : Blocks are written at once.',
  "{ color: red; }",
  '{\n-  "a": 1,\n+  "a": 2\n}',
  '{"a": 1,\n ["b": 2,]\n}',
  `${"[".repeat(5000)}1${"]".repeat(5000)}`,
])("no value and no mistake in %.50s", (text) => {
  expect(read(text)).toBeUndefined();
});

test("no text makes a reader throw, or puts a flaw outside it", () => {
  const pieces = [..."{}[](),:\"'“”#\\\n <>=-*&!|", "...", "a", "1", "true", "**", '"k": ', "GET /a\n", "[s]\n", "k: "];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: "max" }).map((parts) => parts.join(""));
  const survives = fc.property(texts, fc.constantFrom("", "json", "python", "yaml", "ini"), (text, language) => {
    const offsets = (read(text, language)?.flaws ?? []).map((flaw) => flaw.offset);
    expect(offsets.filter((offset) => offset < 0 || offset > text.length)).toEqual([]);
  });
  fc.assert(survives, { seed: 1, numRuns: 5000 });
});

test("pieces of a string are joined in Python, and where they are prose", () => {
  expect(read('["read" "write"]', "python").value).toEqual(["readwrite"]);
  expect(read('["It is "\n "full"]').value).toEqual(["It is full"]);
});
