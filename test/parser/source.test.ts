import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeSource, encodeSource, readSource } from "../../src/parser/source.js";
import { sandbox } from "../sandbox.js";
import { brief, load } from "./outline.js";

const text = "Café “quoted” €\r\n";

test.each([
  ["utf-8", false],
  ["utf-8", true],
  ["utf-16le", true],
  ["utf-16be", true],
  ["utf-16le", false],
  ["utf-16be", false],
  ["windows-1252", false],
])("%s (byte order mark: %s) is read, and written back", (encoding, bom) => {
  const long = `${"Plain words. ".repeat(20)}${text}`;
  expect(decodeSource(encodeSource(long, { encoding, bom }))).toEqual({ text: long, encoding, bom });
});

test("Windows-1252 is reported at the first byte that is not UTF-8", async () => {
  const document = await load(Buffer.from("One\n\nA \x93b\x94 \x80\n", "latin1"));
  expect(document.source.text).toBe("One\n\nA “b” €\n");
  expect(document.messages.map(brief)).toEqual(["3:3 warning encoding"]);
  expect(() => encodeSource("卷", document.source)).toThrow(/Save the file as UTF-8/);
});

test("what cannot be read is named, with the reason", () => {
  const png = Buffer.from("89504e470d0a1a0a0000000d4948445200000001000000010806000000", "hex");
  const folder = sandbox({ "a.png": png, "huge.rst": "", "sub/a.rst": "" }).folder;
  truncateSync(join(folder, "huge.rst"), 16 * 1024 * 1024 + 1);
  symlinkSync("loop.rst", join(folder, "loop.rst"));
  const reasons = {
    "a.png": "binary",
    "huge.rst": "16 MiB",
    sub: "folder",
    "loop.rst": "loop",
    "none.rst": "no such file",
  };
  for (const [name, reason] of Object.entries(reasons)) {
    expect(() => readSource(join(folder, name), name)).toThrow(new RegExp(`^Cannot read ${name}: .*${reason}`));
  }
});
