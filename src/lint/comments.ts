import { childrenOf, type Node } from "../parser/tree.js";
import { adviceOnUnknownRule, type Regrading, rulesNamed } from "./grading.js";
import { following, type Page, type Place } from "./page.js";
import type { Report } from "./rule.js";

const COMMENT = /^\s*specproof-([a-z-]+):?(?:\s+([\s\S]*))?$/;
const GRADES = new Map<string, Regrading["grade"]>([
  ["disable", "off"],
  ["enable", "on"],
  ["info", "info"],
  ["warning", "warning"],
  ["error", "error"],
]);
const RSTCHECK_SKIP = /^\s*rstcheck: +ignore-next-code-block\s*$/;
const SAMPLE_RULES = ["broken-sample", "connection-info", "python-syntax", "ragged-table"];
const INDENT_RULES = ["unexpected-indent", "missing-blank-line", "accidental-definition"];

/** Reads comments such as `specproof-disable-next line-length -- reason`. A faulty name changes no grade. */
export function readComments(page: Page): { regradings: Regrading[]; faults: Report[] } {
  const regradings = pepHeader(page);
  const faults: Report[] = [];
  for (const place of page.all("comment")) {
    if (RSTCHECK_SKIP.test(place.node.value))
      regradings.push({ names: SAMPLE_RULES, grade: "off", ...nextBlock(place) });
    const [, keyword, rest = ""] = COMMENT.exec(place.node.value) ?? [];
    if (!keyword) continue;
    const at = page.firstLineOf(place.node);
    const grade = GRADES.get(keyword.replace(/-next$/, ""));
    if (!grade) {
      const suggestion = `Use one of ${[...GRADES.keys()].join(", ")}, with "-next" for the next block alone.`;
      faults.push({ at, message: `"specproof-${keyword}" is not a lint comment.`, suggestion });
      continue;
    }
    const words = rest.split(/(?:^|\s)--(?:\s|$)/, 1)[0]?.match(/[^\s,]+/g) ?? [];
    for (const word of words.filter((name) => rulesNamed(name).length === 0)) {
      faults.push({ at, message: `There is no rule "${word}".`, suggestion: adviceOnUnknownRule(word) });
    }
    const names = words.length > 0 ? words.flatMap(rulesNamed).map((rule) => rule.name) : "all";
    regradings.push({ names, grade, ...(keyword.endsWith("-next") ? nextBlock(place) : restOfFile(place)) });
  }
  return { regradings, faults };
}

/** A PEP opens with mail headers, which docutils' PEP reader takes off before it reads any RST. */
function pepHeader({ text, lines }: Page): Regrading[] {
  if (!/^PEP: +\w+\s*\nTitle: /.test(text)) return [];
  let to = 1;
  while (lines.at(to + 1).text.trim() !== "") to++;
  return [{ names: INDENT_RULES, grade: "off", from: 1, to }];
}

/** Before a section, the next block is its title. Other comments and labels on the way are taken in. */
function nextBlock(place: Place): { from: number; to: number } {
  let last = place;
  let next = following(last);
  while (next?.type === "comment" || next?.type === "target") {
    if (!last.parent || childrenOf(last.parent.node)[last.index + 1] !== next) break;
    last = { node: next, parent: last.parent, index: last.index + 1 };
    next = following(last);
  }
  return { from: place.node.position.start.line, to: lastLineOf(next ?? last.node) };
}

function lastLineOf(node: Node): number {
  const title = node.type === "section" && node.children[0];
  return title ? title.position.end.line + 1 : node.position.end.line;
}

/** Among the comments that open a file, a comment reaches back to the first line. */
function restOfFile({ node, parent, index }: Place): { from: number; to: number } {
  const opensFile =
    parent?.node.type === "root" && !parent.node.children.slice(0, index).some((other) => other.type !== "comment");
  return { from: opensFile ? 1 : node.position.start.line, to: Number.POSITIVE_INFINITY };
}
