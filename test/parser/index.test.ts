import { join } from "node:path";
import { unified } from "unified";
import { VFile } from "vfile";
import { expect, test } from "vitest";
import { rstParse, rstResolve, textOf } from "../../src/parser/index.js";
import { sandbox } from "../sandbox.js";
import { load, outline, parse } from "./outline.js";

test("the plugin parses, and leaves faults as the file's messages", () => {
  const file = new VFile("\ufeffA *b\n");
  expect(textOf(unified().use(rstParse).parse(file))).toBe("A *b");
  expect(file.messages).toMatchObject([{ ruleId: "unclosed-markup", line: 1, fatal: true, note: expect.any(String) }]);
});

test("resolving is a second plugin, which takes the first one's options", async () => {
  const root = sandbox({ "part.txt": "From |where| lost_\n" }).folder;
  const file = new VFile({ path: join(root, "doc.rst"), value: "*a\n\n.. include:: part.txt\n" });
  const processor = unified()
    .use(rstParse, { substitutions: { where: "here" } })
    .use(rstResolve);
  expect(textOf(await processor.run(processor.parse(file), file))).toBe("*a\n\nFrom here lost");
  expect(file.messages.map(({ ruleId, file }) => [ruleId, file])).toEqual([
    ["unclosed-markup", join(root, "doc.rst")],
    ["unknown-target", join(root, "part.txt")],
  ]);
});

test("a program adds directives and roles as code", () => {
  const options = {
    directives: {
      Caveat: {
        arguments: { required: 1, spaces: true },
        body: "required",
        run: (call) => [{ type: "admonition", ...call.attributes(), children: [...call.title(), ...call.parseBody()] }],
      },
    },
    roles: { loud: ({ content, position }) => ({ type: "strong", children: [content], position }) },
  };
  const { tree, messages } = parse(".. caveat:: Mind\n\n   :loud:`this`\n\n.. caveat::\n", options);
  expect(outline(tree.children[0])).toBe('admonition(title("Mind"), paragraph(strong("this")))');
  expect(messages).toMatchObject([{ message: 'The "caveat" directive lacks an argument.' }]);
});

test("the settings add them as data", async () => {
  const settings = {
    directives: { box: { body: "rst", arguments: false }, uml: { body: "code" }, dot: {} },
    roles: { bug: { url: "https://example.org/%s", caption: "bug %s" }, opt: { like: "literal" }, term2: {} },
  };
  const text = ".. box:: :bug:`7` :opt:`x` :term2:`y`\n.. uml:: c\n\n   a\n.. dot::\n\n   *b\n";
  const { tree, messages } = await load(text, "a.rst", settings);
  expect(tree.children.map(outline)).toEqual([
    'directive[name=box](paragraph(reference[refuri=https://example.org/7]("bug 7"), " ", literal("x"), " ", interpreted_text[name=term2]("y")))',
    'literal_block[language=c]("a")',
    'directive[name=dot]("*b")',
  ]);
  expect(messages).toEqual([]);
  await expect(load("", "a.rst", { roles: { a: { like: "b" } } })).rejects.toThrow(/parser.roles.a is like "b"/);
});
