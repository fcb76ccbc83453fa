import type { Page } from "../page.js";
import { proseMatches } from "../prose.js";
import { defineRule, type Report, replace, type Span } from "../rule.js";

/** What follows `](`: a URL, an anchor, or a path. In `table[key](x)`, `x` is none of them. */
const ADDRESS =
  /^\s*<?((?:(?:https?|ftp):\/\/|mailto:|www\.|#[a-z]|\.{0,2}\/[\w.]|[\w./-]+\.(?:md|rst|html?|txt|pdf|png|jpe?g|gif|svg)\b)(?:[^\s()<>]|\([^\s()]*\))*)>?(\s+"[^"]*")?\s*\)/;
const LONGEST = 400;

export const markdownLink = defineRule({
  name: "markdown-link",
  fixable: true,
  summary: "A link or image in Markdown's form is shown as typed.",
  bad: "Read [the guide](https://example.org/guide).\n",
  good: "Read `the guide <https://example.org/guide>`__.\n",
  *check(page) {
    yield* inlineLinks(page);
    yield* referenceLinks(page);
  },
});

function* inlineLinks(page: Page): Generator<Report> {
  for (const { at } of proseMatches(page, /\]\(/g)) {
    const [tail, address = "", title] = ADDRESS.exec(page.text.slice(at.end, at.end + LONGEST)) ?? [];
    const [head, bang, label = ""] =
      /(!?)\[([^[\]]*)$/.exec(page.text.slice(Math.max(0, at.start - LONGEST), at.start)) ?? [];
    if (!tail || !head || page.text[at.start - head.length - 1] === "\\") continue;
    const whole = { start: at.start - head.length, end: at.end + tail.length };
    const link = `\`${label} <${address}>\`__`;
    const isPlain =
      !bang && !title && /^[^\s`*<>\\|](?:[^`*<>\\|]*[^\s`*<>\\|])?$/.test(label) && !/[\\`]|_$/.test(address);
    yield {
      at: whole,
      message: `This is a Markdown ${bang ? "image" : "link"}, which RST shows as typed.`,
      suggestion: bang ? `Write ".. image:: ${address}".` : `Write ${link.replace(/\s+/g, " ")}.`,
      fix: isPlain && standsApart(page, whole) ? replace(whole, link) : undefined,
    };
  }
}

/** `[text][name]` might be two subscripts, so it takes a line `[name]: URL` to make it a link. */
function* referenceLinks(page: Page): Generator<Report> {
  for (const { match, at } of proseMatches(page, /\]\[([\w .-]{1,40})\]/g)) {
    const definition = page.text.indexOf(`\n[${match[1]}]: `);
    const address =
      definition >= 0 && /\]: +(\w+:\/\/\S+)/.exec(page.lines.at(page.lines.pointAt(definition + 1).line).text)?.[1];
    if (!address) continue;
    const start = Math.max(page.text.lastIndexOf("[", at.start), 0);
    yield {
      at: { start, end: at.end },
      message: "This is a Markdown link, which RST shows as typed.",
      suggestion: `Write \`text <${address}>\`__.`,
    };
  }
}

function standsApart({ text }: Page, { start, end }: Span): boolean {
  return /[\s(]/.test(text[start - 1] ?? " ") && /[\s.,;:!?)]/.test(text[end] ?? " ");
}
