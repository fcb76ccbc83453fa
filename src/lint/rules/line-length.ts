import type { Node } from "../../parser/tree.js";
import { drawnTables, type Page } from "../page.js";
import { defineRule } from "../rule.js";

const URL = /\b[a-z][a-z+]{1,15}:\/\//;
/** One word, or one piece of inline markup, perhaps as a list's item: there is nowhere to break it. */
const UNBREAKABLE = /^\s*(?:(?:[-*+]|#\.|\d+\.)\s+)?(?:\S+|\(?(?::[\w:-]+:)?`[^`]+`_{0,2}\W*|\(?``[^`]+``\W*)$/;
const EXPLICIT_MARKUP = /^\s*(?:\.\.\s.*::|\.\.\s+_|__\s)/;

export const lineLength = defineRule({
  name: "line-length",
  code: "D001",
  summary: "A line that can be wrapped is at most 79 characters long.",
  bad: "A volume that is attached to an instance cannot be deleted until it has been detached.\n",
  good: "A volume that is attached to an instance cannot be deleted until it has been\ndetached.\n",
  *check(page) {
    const { lines, options } = page;
    const limit = options.maxLineLength;
    for (let number = 1; number <= lines.count; number++) {
      if (lines.end(number) - lines.start(number) <= limit) continue;
      const line = lines.at(number);
      const characters = Array.from(line.text.trimEnd());
      if (characters.length <= limit || page.covers(exemptBlocks, number) || isExempt(line.text.trimEnd())) continue;
      if (options.allowLongTitles && page.covers(titles, number)) continue;
      yield {
        at: { start: line.start + characters.slice(0, limit).join("").length, end: line.end },
        message: `This line has ${characters.length} characters, and the limit is ${limit}.`,
        suggestion: page.covers(titles, number) ? "Shorten the title, or set allowLongTitles." : "Wrap the line.",
      };
    }
  },
});

function isExempt(text: string): boolean {
  return URL.test(text) || UNBREAKABLE.test(text) || EXPLICIT_MARKUP.test(text);
}

/** Like doc8, this passes over all that is inside a directive, so that what passes doc8 passes here. */
function exemptBlocks(page: Page): Node[] {
  return [
    ...drawnTables(page),
    ...page.nodes("literal_block"),
    ...page.nodes("doctest_block"),
    ...page.nodes("term"),
    ...page.nodes("directive"),
    ...page.nodes("substitution_definition"),
    ...page.nodes("target").filter((target) => page.sourceOf(target).startsWith("..")),
    ...page.fromDirectives,
  ];
}

function titles(page: Page): Node[] {
  return page.nodes("title");
}
