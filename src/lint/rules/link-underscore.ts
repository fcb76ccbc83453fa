import { normalizeName, quote } from "../../parser/names.js";
import { textOf } from "../../parser/tree.js";
import type { Page } from "../page.js";
import { defineRule, insert, type Report } from "../rule.js";

/** `<https://…>` or `<../page.html>` at the end, perhaps with the underscore on the wrong side of the backtick. */
const ADDRESS =
  /(^|\s?)<\s*(?:(?:(?:https?|ftp):\/\/|mailto:|www\.)[^<>]+|\.{1,2}\/[\w./-]+\.html(?:#[\w-]+)?)>(_{0,2})$/;
/** What follows the address in a link that has quotes, or nothing, in place of its backticks. */
const END_WITHOUT_BACKTICK = /^>['"’”]?__?(?!\w)/;

export const linkUnderscore = defineRule({
  name: "link-underscore",
  fixable: true,
  summary: "A link without an underscore after its closing backtick is shown as text in italics.",
  bad: "Read `the guide <https://example.org/guide>`.\n",
  good: "Read `the guide <https://example.org/guide>`_.\n",
  *check(page) {
    yield* withoutUnderscore(page);
    yield* withUnderscoreFirst(page);
    yield* withoutBackticks(page);
  },
});

function* withoutUnderscore(page: Page): Generator<Report> {
  let unused: Set<string> | undefined;
  for (const { node } of page.all("title_reference")) {
    if (node.written === undefined) continue;
    const at = page.spanOf(node);
    const text = textOf(node);
    const address = ADDRESS.exec(text);
    unused ??= unusedLinkTargets(page);
    if (!address && !unused.has(normalizeName(text))) continue;
    const lacksSpace = address && address.index > 0 && !address[1];
    // In `<url>`_` the closing backtick is another link's, and its underscore is there.
    const isPlain = address && !lacksSpace && !address[2] && !/^\s*_/.test(page.text.slice(at.end, at.end + 3));
    yield {
      at,
      message: `${quote(text)} is not a link: no underscore follows its closing backtick.`,
      suggestion: lacksSpace ? 'Put a space before "<", and end it with "`_".' : 'End it with "`_".',
      fix: isPlain && !text.includes("`") ? insert(at.end, "_") : undefined,
    };
  }
}

function* withUnderscoreFirst(page: Page): Generator<Report> {
  for (const { node } of page.all("target")) {
    if (node.refuri || !ADDRESS.test(textOf(node))) continue;
    yield {
      at: page.spanOf(node),
      message: `${quote(textOf(node))} is not a link: its underscore stands before it.`,
      suggestion: "Move the underscore after the closing backtick.",
    };
  }
}

function* withoutBackticks(page: Page): Generator<Report> {
  for (const { node } of page.all("reference")) {
    const end = page.lines.offsetOf(node.position.end);
    const typed = page.text[end] === ">" && END_WITHOUT_BACKTICK.exec(page.text.slice(end, end + 5))?.[0];
    if (!typed) continue;
    yield {
      at: { start: end, end: end + typed.length },
      message: "This link has no backticks, so its address and underscore are shown as typed.",
      suggestion: "Write it as `text <address>`_.",
    };
  }
}

/** The names that were given an address and that no link uses. */
function unusedLinkTargets(page: Page): Set<string> {
  const defined = page.nodes("target").filter((target) => target.refuri && page.sourceOf(target).startsWith(".."));
  const names = new Set(defined.flatMap((target) => target.names ?? []));
  const addresses = new Set(page.nodes("reference").map((reference) => reference.refuri));
  for (const target of defined) if (addresses.has(target.refuri)) names.delete(target.names?.[0] ?? "");
  return names;
}
