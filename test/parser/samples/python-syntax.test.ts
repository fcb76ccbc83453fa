import { expect, test } from "vitest";
import { pythonSyntaxMessages } from "../../../src/parser/samples/python-syntax.js";
import { setLocator } from "../../../src/parser/tree.js";

function messagesOf(value, language = "python") {
  const node = { type: "literal_block", value, language };
  setLocator(node, (offset) => ({ line: 1, column: 1, offset }));
  return pythonSyntaxMessages([{ fixture: { kind: "example" }, node }]);
}

test.each([
  ["def size(pool▶)\n    return 1", "a colon is missing"],
  ["if a:\n    b()\nels▶e\n    c()", "a colon is missing"],
  ["total = add▶(1, size(pool)\nprint(total)", '"(" is never closed'],
  ["total = add(1)▶)", "matches no open bracket"],
  ["name = ▶'fast\nsize = 1", "the string is never closed"],
  ["make(name='a'\n     ▶size=1)", '"size" is not expected'],
  ["if size ▶= 1:\n    pass", '"=" is not expected'],
  ["size = ▶= 1", '"=" is not expected'],
  ["def grow▶(:\n    pass", "never closed"],
  ["def grow▶:\n    pass", "not expected"],
  ["print▶(", "never closed"],
  ["size = 1 ▶+", "ends too soon"],
  ["name = ▶“fast”", "curly quote"],
  ["a = 1\n  ▶b = 2", "indented too far"],
  ["if a:\n    b = 1\n  ▶c = 2", "matches no block above"],
  ["def size(pool):\n▶return 1", "is not indented"],
  [">>> add(1,\n...     2)\n3\n>>> add(1 ▶2)", '"2" is not expected'],
])("finds the fault in %j", (marked, problem) => {
  expect(messagesOf(marked.replace("▶", ""))).toMatchObject([
    {
      rule: "python-syntax",
      message: expect.stringContaining(problem),
      position: { start: { offset: marked.indexOf("▶") } },
    },
  ]);
});

test.each([
  "async def f(a, /, *, b=lambda: 1) -> list[int]:\n    return [x[1:] for x in await a if (y := x)]",
  "match a:\n    case [1, *rest]:\n        pass",
  ">>> if a:\n... b()\nIndentationError: expected an indented block",
  "def grow(self, size):",
  "def grow(pool, size=1[, force]):",
  "size(pool) -> int",
  "add = lambda a, b, /: a + b",
  "'fast'\n  ^^",
  "def grow(self, size):\ndef shrink(self, size):",
  "def grow(self, size)\ndef shrink(self, size)",
  "def grow(self):\n    # to do\nrun()",
  "    b = 1\nelif c:\n    d = 2",
  "except KeyError:\n    raise",
  "run(a, ..., b=...)\n....\n[...]\nrun(<the name> , $SIZE)",
  "class Pool:\n    ...\n        return 1",
  "name='a',\nsize=1)",
  "run(a,\n    b,",
  "for each pool in pools:\n    check that it isn't full",
  'print "size %d" % n\nprint >>out, `n`\ntry:\n    n = 0777 + 1L <> 2\nexcept IOError, e:\n    raise E, ur"no"',
  ">>> pool\n<Pool 'fast>\n>>> if a:\n...     b()\n...",
  " def grow(self):\n-    return add(1\n+    return add(2",
])("finds none in %j", (code) => {
  expect(messagesOf(code)).toEqual([]);
});

test("checks only what is labelled as Python", () => {
  expect(messagesOf("add(1 2)", "text")).toEqual([]);
  expect(messagesOf("add(1 2)", "Python3")).toHaveLength(1);
});
