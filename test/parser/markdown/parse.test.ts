import { expect, test } from "vitest";
import { pointIn } from "../../../src/parser/tree.js";
import { load, nodesOf, outline } from "../outline.js";

const blocks = async (text) => (await load(text, "a.md")).tree.children.map(outline);

test.each([
  [
    "headings, which may skip a level",
    "# A\n### B\n## C\n",
    [
      'section[adornment=# names=[a] ids=[a]](title("A"), section[adornment=### names=[b] ids=[b]](title("B")), section[adornment=## names=[c] ids=[c]](title("C")))',
    ],
  ],
  [
    "inline markup",
    "*a* **b** `c` ~~d~~<br>[e][f] ![g](h) <id>\n\n[f]: /x\n",
    [
      'paragraph(emphasis("a"), " ", strong("b"), " ", literal("c"), " ", inline[classes=[deleted]]("d"), inline[classes=[break]]("\\n"), reference[refuri=/x]("e"), " ", image[uri=h alt=g], " ", "<id>")',
    ],
  ],
  [
    "lists",
    "3) a\n\n* [x] b\n",
    [
      'enumerated_list[enumtype=arabic prefix= suffix=) start=3](list_item(paragraph("a")))',
      'bullet_list[bullet=*](list_item[checked=true](paragraph("b")))',
    ],
  ],
  [
    "alerts and quotes",
    "> [!NOTE]\n> Mind *this*.\n\n> Said.\n",
    ['note(paragraph("Mind ", emphasis("this"), "."))', 'block_quote(paragraph("Said."))'],
  ],
  [
    "tables, with short rows filled",
    "| a | b |\n|---|--:|\n| `1` |\n",
    [
      'table(thead(row(entry(paragraph("a")), entry[align=right](paragraph("b")))), tbody(row(entry(paragraph(literal("1"))), entry)))',
    ],
  ],
  [
    "HTML, which stays text",
    "<!-- a -->\n\n<div>b</div>\n",
    ['comment("a")', 'directive[name=raw arguments=[html]]("<div>b</div>")'],
  ],
  [
    "a case",
    "```yaml case First\nsteps: []\n```\n",
    ['literal_block[language=yaml classes=[case] names=[first] ids=[first]]("steps: []")'],
  ],
  [
    "a named transcript",
    "```console list\n$ ls\n```\n",
    ['literal_block[language=console names=[list] ids=[list]]("$ ls")'],
  ],
  [
    "other fences, named only outright",
    "```js twoslash\n```\n```json name=a\n```\n",
    ["literal_block[language=js]", "literal_block[language=json names=[a] ids=[a]]"],
  ],
])("maps %s", async (_, text, expected) => {
  expect(await blocks(text)).toEqual(expected);
});

test.each(['<a id="rule"></a>\n', '<a name="rule"></a>\n\n', '<a id="rule"></a> ', "(rule)=\n", "(rule)=\n\n"])(
  "%j labels what follows",
  async (label) => {
    expect(await blocks(`${label}It *MUST* hold.\n`)).toEqual([
      "target[names=[rule] refid=rule]",
      'paragraph[ids=[rule]]("It ", emphasis("MUST"), " hold.")',
    ]);
  },
);

test("footnotes are numbered, and front matter gives a title", async () => {
  const { tree, title, messages } = await load(
    '---\ntitle: "Zones"\n---\nA[^2] b[^x].\n\n[^2]: One.\n[^x]: Two.\n',
    "a.MD",
  );
  expect(nodesOf(tree, "footnote_reference").map(({ children }) => children[0].value)).toEqual(["1", "2"]);
  expect([title, messages]).toEqual(["Zones", []]);
});

test.each([
  ["- ```\r\n  a\r\n   b X\r\n  ```\r\n", 3, 6],
  ["> ```\n> a X\n> ```\n", 2, 5],
  ["    a\n\tb X", 2, 4],
])("pointIn finds a character of the code in %j", async (text, line, column) => {
  const [block] = nodesOf((await load(text, "a.md")).tree, "literal_block");
  expect(block.value).not.toContain("\r");
  expect(pointIn(block, block.value.indexOf("X"))).toMatchObject({ line, column });
});
