import { parse } from "node:path";
import type { CaseFixture } from "../parser/fixtures/types.js";
import { InputError } from "../parser/input-error.js";
import { didYouMean } from "../parser/nearest.js";
import type { Project } from "../parser/project.js";
import { casesOf } from "../parser/specs.js";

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

export function describeNoMatch(pattern: string, cases: CaseFixture[]): string {
  return `No case or document matches "${pattern}".${didYouMean(pattern, cases.flatMap(namesOf))}`;
}

/** Whether the pattern matches a case in a document under the root that is not among the inputs. */
export async function matchesElsewhere(pattern: string, project: Project): Promise<boolean> {
  const inputs = new Set(project.files);
  const others = project.documentsUnder(project.root).filter((file) => !inputs.has(file));
  // Most patterns hold a document's name, and then no other has to be parsed.
  const isNamed = (file: string): number => Number(pattern.includes(parse(file).name));
  for (const file of others.sort((a, b) => isNamed(b) - isNamed(a))) {
    try {
      if (filterCases(casesOf([await project.read(file)]), [pattern]).length > 0) return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return false;
}

/** As `filterCases`, but a pattern that matches nothing is an error: a slip must not shrink a run in silence. */
export function selectCases(cases: CaseFixture[], patterns: string[]): CaseFixture[] {
  for (const pattern of patterns) {
    if (cases.some(selector(pattern, cases))) continue;
    throw new InputError(describeNoMatch(pattern, cases));
  }
  return filterCases(cases, patterns);
}
