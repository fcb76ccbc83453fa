import { expect, test } from "vitest";
import { readCommands } from "../../../src/parser/commands/commands.js";

const run = (line, output = "") => ({ argv: line.split(" "), output });

test.each([
  ["$ pool list\nfast\n\nslow\n\n$ pool count\n2", "", [run("pool list", "fast\n\nslow"), run("pool count", "2")]],
  ["$> pool list", "", [run("pool list")]],
  ["# poolctl start\nstarted", "console", [run("poolctl start", "started")]],
  ["# systemctl restart pool", "", [run("systemctl restart pool")]],
  ["# poolctl -v\n1.0", "", [run("poolctl -v", "1.0")]],
  ["[me@box ~]$ id\n(venv)$ id\nroot@box:/srv# id", "", [run("id"), run("id"), run("id")]],
  ["# Make one\n$ pool add\n# Then look\n$ pool list", "", [run("pool add"), run("pool list")]],
  ["$ pool add \\\n  a \\\n> b\nok", "", [run("pool add a b", "ok")]],
  ["pool add --size 1\n  [--name NAME]\n  POOL_ID", "", [run("pool add --size 1 [--name NAME] POOL_ID")]],
  ["git fetch\ngit status", "shell", [run("git fetch"), run("git status")]],
  ["$ cat <<EOF\n$ text\nEOF\ndone", "", [run("cat <<EOF", "done")]],
  ["$ pool set 'a b' <pool id> \"c\nd\"", "", [{ argv: ["pool", "set", "a b", "<pool id>", "c\nd"], output: "" }]],
  ["$ echo it's\nhere", "", [run("echo it's", "here")]],
])("reads the session %j", (text, language, commands) => {
  expect(readCommands(text, language).commands).toEqual(commands);
});

test.each([
  ["# the size of a pool\nsize = 1", ""],
  ["# service is down\nretry()", ""],
  ["# Settings of the pool\n# debug=false", "console"],
  ["+---+---+\n| a | b |\n+---+-+-+\n| c   |d|\n+-----+-+", ""],
  ["$ID = next(ids)", ""],
  ["service = find(host)", ""],
  ["#!/bin/sh\nfor a in b; do\n  echo $a\ndone", "shell"],
  ["+-------+\n| API   |\n+-------+\n| Store |\n+-------+", ""],
])("%j is no command", (text, language) => {
  expect(readCommands(text, language)).toBeUndefined();
});

test("reads usage text", () => {
  const text = `usage: pool add [-h] [--size SIZE]
                --name <name>

optional arguments:
  -h, --help            Show this help.
  -s SIZE, --size SIZE  How large, in
                        gibibytes.
  --name=<name>
                        What to call it.`;
  expect(readCommands(text, "")).toMatchObject({
    commands: [run("pool add [-h] [--size SIZE] --name <name>")],
    options: [
      { flags: ["-h", "--help"], description: "Show this help." },
      { flags: ["-s", "--size"], argument: "SIZE", description: "How large, in gibibytes." },
      { flags: ["--name"], argument: "<name>", description: "What to call it." },
    ],
  });
});

const RULE = "+-----------+-------+";
const tableWith = (row) => [RULE, "| Property  | Value |", RULE, row, RULE].join("\n");

test("a Property/Value table gives its pairs, in a block of any language", () => {
  const { tables, faults } = readCommands(tableWith("| __proto__ | 1     |"), "python");
  expect(Object.entries(tables[0].pairs)).toEqual([["__proto__", "1"]]);
  expect(faults).toEqual([]);
});

test("a ragged table has one fault, at the first bar out of line", () => {
  const text = tableWith("| size      | 1  |\n| name | a |");
  expect(readCommands(text, "").faults).toMatchObject([{ offset: text.indexOf("|\n| name") }]);
});
