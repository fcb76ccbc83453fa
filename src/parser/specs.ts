import type { CaseFixture, Fixture } from "./fixtures/types.js";
import { InputError } from "./input-error.js";
import type { Project, Spec } from "./project.js";

/** Reads all of a project's documents. One that cannot be read does not stop the others. */
export async function readAll(
  project: Project,
  onRead?: () => void,
): Promise<{ specs: Spec[]; unreadable: InputError[] }> {
  const specs: Spec[] = [];
  const unreadable: InputError[] = [];
  for (const file of project.files) {
    try {
      specs.push(await project.read(file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable.push(error);
    }
    onRead?.();
  }
  return { specs, unreadable };
}

export function fixturesOf(specs: Spec[]): Fixture[] {
  return specs.flatMap(({ entries }) => entries.map(({ fixture }) => fixture));
}

/** The cases to run. Throws an InputError if two share an id, since a result could not say which it is for. */
export function casesOf(specs: Spec[]): CaseFixture[] {
  const cases = new Map<string, CaseFixture>();
  for (const fixture of fixturesOf(specs)) {
    if (fixture.kind !== "case") continue;
    const { path, line } = cases.get(fixture.id) ?? {};
    if (path !== undefined) {
      const places = `${path}:${line} and ${fixture.path}:${fixture.line}`;
      throw new InputError(`The cases at ${places} both have the id ${fixture.id}. Rename a case or a file.`);
    }
    cases.set(fixture.id, fixture);
  }
  return [...cases.values()];
}
