import type { Element } from "hast";
import { type Child, h } from "../html.js";

const TAGS: Record<string, string> = { "- ": "del", "+ ": "ins" };

/** Marks the part of a line that its counterpart does not share, if they are mostly alike. */
function withChange(line: string, other: string): Child {
  const [own, theirs] = [[...line.slice(2)], [...other.slice(2)]];
  const shortest = Math.min(own.length, theirs.length);
  let [start, end] = [0, 0];
  while (start < shortest && own[start] === theirs[start]) start++;
  while (start + end < shortest && own.at(-1 - end) === theirs.at(-1 - end)) end++;
  const changed = own.slice(start, own.length - end).join("");
  if (changed === "" || start + end < shortest / 2) return line;
  return [line.slice(0, 2), own.slice(0, start).join(""), h("mark", changed), own.slice(own.length - end).join("")];
}

export function showDiff(diff: string): Element {
  const lines = diff.replace(/\n$/, "").split("\n");
  const tags = lines.map((line) => TAGS[line.slice(0, 2)] ?? "span");
  const isPairAt = (at: number) =>
    tags[at - 1] !== "del" && tags[at] === "del" && tags[at + 1] === "ins" && tags[at + 2] !== "ins";
  const elements = lines.map((line, at) => {
    const other = isPairAt(at) ? lines[at + 1] : isPairAt(at - 1) ? lines[at - 1] : undefined;
    return h(tags[at] ?? "span", other ? withChange(line, other) : line, "\n");
  });
  return h("pre.diff", h("code", elements));
}
