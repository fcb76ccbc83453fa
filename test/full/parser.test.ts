import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { load, parse } from "../parser/outline.js";
import { examples } from "../parser/rst/examples.js";
import { python } from "./services.js";

const plain = examples.filter(({ file }) => file !== "sphinx.txt");
const script = fileURLToPath(new URL("fixtures/docutils_shapes.py", import.meta.url));
const input = JSON.stringify(plain.map(({ text }) => text));
const answers = JSON.parse(execFileSync(python, [script], { input, encoding: "utf8" }));

/** The same form as the script prints. */
function shape(node) {
  if (node.type === "text") return node.value;
  if (node.type === "system_message") return "";
  const attributes = ["refuri", "uri", "morerows", "morecols"]
    .map((key) => (node[key] ? ` ${node[key]}` : ""))
    .join("");
  return `<${node.type}${attributes}>${node.children?.map(shape).join("") ?? node.value ?? ""}</>`;
}

test.each(plain.map((example, index) => ({ ...example, ...answers[index] })))(
  "docutils agrees on $name",
  async ({ text, tree, warns }) => {
    expect(parse(text).tree.children.map(shape).join("")).toBe(tree);
    expect((await load(text)).messages.some(({ severity }) => severity === "error")).toBe(warns);
  },
);
