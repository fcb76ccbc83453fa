import { expect, test } from "vitest";
import { readSample } from "../../../src/parser/samples/readers.js";

test.each([
  [
    "# top\n[DEFAULT]\ndebug = true\n\n[a:b]\nurl=http://h/?x=1",
    "",
    { DEFAULT: { debug: "true" }, "a:b": { url: "http://h/?x=1" } },
  ],
  ["[pci]\nalias = a\nalias = b\n[x]\n[pci]\nalias = c", "", { pci: { alias: ["a", "b", "c"] }, x: {} }],
  ["[points]\nall =\n    a = m:A\n    b = m:B\nport: 1", "", { points: { all: "a = m:A\nb = m:B", port: "1" } }],
  ["[a]\n...\nhost = <name>", "", { a: { host: "<name>" } }],
  ["cache_size = 10\nhw:pages=large", "", { cache_size: "10", "hw:pages": "large" }],
  ["ratio = a + b", "ini", { ratio: "a + b" }],
])("reads %j", (text, language, value) => {
  const reading = readSample(text, language);
  expect(reading.value).toEqual(value);
  expect(reading.flaws.filter((flaw) => !flaw.deliberate)).toEqual([]);
});

test.each(["total_size = a + b", "result = run()", "[Before]\n<disk type='file'/>", "[one]\n[two]"])(
  "%j is not INI",
  (text) => {
    expect(readSample(text, "")).toBeUndefined();
  },
);

test.each([
  ["[pci\nalias = a", [{ kind: "unclosed-bracket", offset: 0 }]],
  ["[a]\ncache_size 10", [{ kind: "missing-equals", offset: 4 }]],
  ["[a]\nb = 1\nbecomes\n[c]\nb = 1", []],
  ["a = 1\n[a]\nb = 2", []],
])("%j has no value", (text, flaws) => {
  expect(readSample(text, "ini")).toMatchObject({ flaws });
  expect(readSample(text, "ini").value).toBeUndefined();
});

test("names of Object.prototype are names like any other", () => {
  const { value } = readSample("[__proto__]\nconstructor = 1", "ini");
  expect(JSON.stringify(value)).toBe('{"__proto__":{"constructor":"1"}}');
});
