import type { Expression } from "./expression.js";
import type { AnyTable } from "./table.js";

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

type FilterNode =
  | { kind: "comparison"; comparison: Comparison; left: Expression<unknown>; right: unknown }
  | { kind: "match"; subject: Expression<unknown>; condition: unknown }
  | { kind: "exists"; table: AnyTable; filters: readonly Filter[] }
  | { kind: "and" | "or"; filters: readonly Filter[] }
  | { kind: "not"; filter: Filter };

/** A condition that `expected` cannot put: an inequality, an alternative, or a look at other rows. */
export class Filter {
  constructor(
    readonly node: FilterNode,
    readonly description?: string,
  ) {}

  negate(): Filter {
    return new Filter({ kind: "not", filter: this });
  }

  /** The same filter, with the words for it in a `ConditionsNotMet`, such as "it must have no snapshots". */
  describedAs(description: string): Filter {
    return new Filter(this.node, description);
  }
}

/** Some row of the table, deleted or not, passes all the filters. Use `table.as()` for the table being updated. */
export function exists(table: AnyTable, ...filters: Filter[]): Filter {
  return new Filter({ kind: "exists", table, filters });
}

export function allOf(...filters: Filter[]): Filter {
  return new Filter({ kind: "and", filters });
}

export function anyOf(...filters: Filter[]): Filter {
  return new Filter({ kind: "or", filters });
}
