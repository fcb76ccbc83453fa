import fc from "fast-check";
import { expect, test } from "vitest";
import { splitWords } from "../../../src/parser/commands/words.js";

test.each([
  ["  a  b\tc ", ["a", "b", "c"]],
  [`a 'b "c"' "d 'e'" f"g h"i ''`, ["a", 'b "c"', "d 'e'", "fg hi", ""]],
  [String.raw`a\ b "\"\$\n" '\n'`, ["a b", '"$\\n', "\\n"]],
  ["a \\\n  b\\\nc", ["a", "bc"]],
  ["a b#c # it's a comment", ["a", "b#c"]],
  ["echo $HOME `id` *", ["echo", "$HOME", "`id`", "*"]],
  ["", []],
  ["a 'b", undefined],
  ['a "b\\"', undefined],
])("splits %j", (line, words) => {
  expect(splitWords(line)).toEqual(words);
});

test("undoes a shell's quoting", () => {
  const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;
  const undoes = fc.property(fc.array(fc.string()), (words) => {
    expect(splitWords(words.map(quote).join(" "))).toEqual(words);
  });
  fc.assert(undoes, { seed: 1 });
});
