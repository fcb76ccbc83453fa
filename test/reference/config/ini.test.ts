import fc from "fast-check";
import { expect, test } from "vitest";
import { ConfigError } from "../../../src/reference/config/index.js";
import { parseIni } from "../../../src/reference/config/ini.js";

const CLEAN = "# é\n[DEFAULT]\nname = 'café'\n\n[db]\nhosts = a,\n  b\n";
const parse = (bytes) => parseIni(Buffer.from(bytes), "a.conf");

test("keeps the line of each value", () => {
  expect(parse(CLEAN)).toEqual({
    sections: ["DEFAULT", "db"],
    assignments: [
      { section: "DEFAULT", key: "name", value: "café", location: { kind: "user", detail: "a.conf", line: 3 } },
      { section: "db", key: "hosts", value: "a,\nb", location: { kind: "user", detail: "a.conf", line: 6 } },
    ],
  });
});

test.each([
  ["a byte order mark", `\ufeff${CLEAN}`],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
])("a file with %s reads as a clean one", (_, bytes) => {
  expect(parse(bytes)).toEqual(parse(CLEAN));
});

test.each([
  ["a code page", Buffer.from("[a]\nx = é", "latin1"), "a.conf:2: this is not UTF-8"],
  ["UTF-16 without a mark", Buffer.from("[a]\nx = 1", "utf16le"), "a.conf:1: this is not UTF-8"],
])("refuses %s", (_, bytes, message) => {
  expect(() => parse(bytes)).toThrow(message);
});

test("does not quote a faulty line, which may be a password", () => {
  expect(() => parse("[a]\npassword hunter2")).toThrow(/^a\.conf:2: (?!.*hunter2)/);
});

test("fails only with its own error", () => {
  const text = fc.string({ unit: fc.constantFrom(..."[]=: \t\r\n#'\"a\0é") });
  const property = fc.property(fc.oneof(text, fc.uint8Array()), (bytes) => {
    try {
      return Array.isArray(parse(bytes).assignments);
    } catch (error) {
      return error instanceof ConfigError;
    }
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});
