import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../sandbox.js";

const records = (stdout) => stdout.trimEnd().split("\n").map(JSON.parse);

test("prints one unresolved tree for each file, in the order given", async () => {
  const { cli } = sandbox({ "Été 1.RST": ".. include:: b.txt\n", "b.txt": "*open\n", "c.md": "# Title\n" });
  const { status, stdout } = await cli("parse", "c.md", "Été 1.RST", "b.txt");
  expect(records(stdout).map(({ path, tree }) => [path, tree.children[0].type])).toEqual([
    ["c.md", "section"],
    ["Été 1.RST", "directive"],
    ["b.txt", "paragraph"],
  ]);
  expect(status).toBe(0);
});

test("a file that cannot be read gets one line, and the others go on", async () => {
  const { cli, path } = sandbox({ "a.rst": "Text.\n", "b.rst": Buffer.from([0, 1, 2]) });
  symlinkSync("loop", path("loop"));
  const { status, stdout, stderr } = await cli("parse", "none.rst", "b.rst", "loop/c.rst", "a.rst");
  expect(records(stdout)).toMatchObject([{ path: "a.rst" }]);
  expect(stderr.trimEnd().split("\n")).toEqual([
    "specproof: Cannot read none.rst: there is no such file.",
    "specproof: Cannot read b.rst: it is a binary file, not text.",
    "specproof: Cannot read loop/c.rst: its symbolic links form a loop.",
  ]);
  expect(status).toBe(2);
});

test("the settings' directives apply, and output larger than a buffer is whole", async () => {
  const { cli } = sandbox({
    "specproof.config.json": { parser: { directives: { box: { body: "rst" } } } },
    "a.rst": ".. box::\n\n   Text.\n\n".repeat(5000),
  });
  const trees = records((await cli("parse", "a.rst", "a.rst")).stdout).map(({ tree }) => tree);
  expect(trees[0].children.filter(({ children }) => children[0].type === "paragraph")).toHaveLength(5000);
  expect(trees[1]).toEqual(trees[0]);
});

test("covers, each and transcript work in Markdown", async () => {
  const fence = "```";
  const { cli } = sandbox({
    "specs/a.md": `# Names

<a id="upper"></a>
A name MUST be in capitals.

(names)=

| Host name | Zone |
|---|---|
| a | \`"A"\` |
| b | \`"B"\` |

${fence}console listing
$ zones list
A
${fence}

${fence}yaml case capitals
covers: [upper]
each: names
steps:
  - {call: zone, with: {host: {$var: host_name}}, expect: {$var: zone}}
  - transcript: listing
${fence}
`,
  });
  const { status, stdout } = await cli("extract");
  const cases = JSON.parse(stdout).fixtures.filter(({ kind }) => kind === "case");
  expect(cases.map(({ id }) => id)).toEqual(["a#capitals[a]", "a#capitals[b]"]);
  expect(cases[1].covers).toEqual(["upper"]);
  expect(cases[1].variables).toEqual({ host_name: "b", zone: "B" });
  expect(cases[1].transcripts.listing).toMatchObject([{ argv: ["zones", "list"] }]);
  expect(status).toBe(0);
});
