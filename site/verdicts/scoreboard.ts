import type { Results } from "../../conformance/results.js";
import type { CaseFixture, Fixture, RequirementFixture } from "../../src/parser/fixtures/types.js";
import { groupBy } from "../../src/parser/group-by.js";
import { type Implementation, implementationsOf, NOBODY } from "./implementation.js";
import { type Tally, tallyOf } from "./tally.js";
import { judge, type Verdict } from "./verdict.js";

/** What a roll-up answers for: a requirement, a section, a spec or the whole site. */
export interface Scope {
  requirements: RequirementFixture[];
  /** Its own cases, and those anywhere else that cover its requirements. */
  cases: CaseFixture[];
  uncovered: RequirementFixture[];
  /** How many documents could not be read, and so may hold anything. */
  unread?: number;
}

/** Joins the cases and requirements of all documents with the results of all implementations. */
export class Scoreboard {
  readonly implementations: Implementation[];
  readonly everything: Scope;
  readonly #requirements: Map<string, RequirementFixture[]>;
  readonly #covering = new Map<RequirementFixture, CaseFixture[]>();

  constructor(fixtures: readonly Fixture[], runs: readonly Results[], unread = 0) {
    this.implementations = implementationsOf(runs);
    const requirements = fixtures.filter((fixture) => fixture.kind === "requirement");
    this.#requirements = groupBy(requirements, ({ id }) => id);
    for (const requirement of requirements) this.#covering.set(requirement, []);
    for (const fixture of fixtures) {
      if (fixture.kind !== "case") continue;
      for (const requirement of this.requirementsOf(fixture)) this.#covering.get(requirement)?.push(fixture);
    }
    this.everything = { ...this.scopeOf(fixtures), unread };
  }

  /** `a.rst` and `a.md` give their requirements the same ids. A case then covers only the one in its own file. */
  requirementsOf(fixture: CaseFixture): RequirementFixture[] {
    return fixture.requirements.flatMap((id) => {
      const found = this.#requirements.get(id) ?? [];
      return found.length > 1 ? found.filter(({ path }) => path === fixture.path).slice(0, 1) : found;
    });
  }

  scopeOf(fixtures: readonly Fixture[]): Scope {
    const requirements = fixtures.filter((fixture) => fixture.kind === "requirement");
    const own = fixtures.filter((fixture) => fixture.kind === "case");
    const covering = (requirement: RequirementFixture) => this.#covering.get(requirement) ?? [];
    return {
      requirements,
      cases: [...new Set([...own, ...requirements.flatMap(covering)])],
      uncovered: requirements.filter((requirement) => covering(requirement).length === 0),
    };
  }

  /** The implementations that have a result in this scope, or else all of them. Never empty. */
  runnersOf({ cases }: Scope): Implementation[] {
    const runners = this.implementations.filter(({ results }) => cases.some(({ id }) => results.has(id)));
    if (runners.length > 0) return runners;
    return this.implementations.length > 0 ? this.implementations : [NOBODY];
  }
}

export function verdictsOn(scope: Scope, implementation: Implementation): Verdict[] {
  return scope.cases.map((fixture) => judge(fixture, implementation));
}

export function tallyOn(scope: Scope, implementation: Implementation): Tally {
  const statuses = verdictsOn(scope, implementation).map(({ status }) => status);
  return tallyOf(statuses, scope.uncovered.length, scope.unread);
}
