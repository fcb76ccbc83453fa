import type { CaseFixture } from "../parser/fixtures/types.js";
import { InputError } from "../parser/input-error.js";
import { didYouMean } from "../parser/nearest.js";

/** The whole id; the id without its row or its document, or both; and the document's id, also without its folders. */
function namesOf({ id }: CaseFixture): string[] {
  const [, document = "", name = "", row = ""] = /^(.*?)#([^#[]*)(\[.*\])?$/s.exec(id) ?? [];
  return [id, `${document}#${name}`, name + row, name, document, document.replace(/^.*\//, "")];
}

function selector(pattern: string, cases: CaseFixture[]): (fixture: CaseFixture) => boolean {
  // A case's own id means that case alone, even if it has a star in it.
  if (cases.some(({ id }) => id === pattern)) return ({ id }) => id === pattern;
  const glob = new RegExp(`^${pattern.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replace(/\*+/g, ".*")}$`, "s");
  return (fixture) => namesOf(fixture).some((name) => glob.test(name));
}

/** The cases that any pattern matches. */
export function filterCases(cases: CaseFixture[], patterns: string[]): CaseFixture[] {
  const selectors = patterns.map((pattern) => selector(pattern, cases));
  return cases.filter((fixture) => selectors.some((selects) => selects(fixture)));
}

/** As `filterCases`, but a pattern that matches nothing is an error: a slip must not shrink a run in silence. */
export function selectCases(cases: CaseFixture[], patterns: string[]): CaseFixture[] {
  for (const pattern of patterns) {
    if (cases.some(selector(pattern, cases))) continue;
    throw new InputError(`No case or document matches "${pattern}".${didYouMean(pattern, cases.flatMap(namesOf))}`);
  }
  return filterCases(cases, patterns);
}
