import { expect, test } from "vitest";
import { brief, load, outline, parse } from "../outline.js";
import { examples } from "./examples.js";

test.each(examples)("$file: $name", async ({ text, expected }) => {
  const { messages } = await load(text);
  expect([...parse(text).tree.children.map(outline), ...messages.map(brief)].join("\n")).toBe(expected);
  for (const { message, suggestion } of messages) expect(`${message}\n${suggestion}`).toMatch(/^\S.*\.\n\S.*[.?]$/);
});
