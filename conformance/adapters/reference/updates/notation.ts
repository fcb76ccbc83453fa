// Reads the spec's notation for values, conditions and filters.
import { mapValues } from "../../../../src/parser/json.js";
import {
  allOf,
  anyOf,
  caseWhen,
  columnOf,
  type Expression,
  exists,
  type Filter,
  not,
  type Row,
  type Table,
  type Update,
} from "../../../../src/reference/updates/index.js";
import { type TableName, tables } from "./volumes.js";

const COMPARISONS = { eq: "=", ne: "!=", lt: "<", le: "<=", gt: ">", ge: ">=" } as const;
const OPERATORS = ["plus", "minus", "times"] as const;

type Operands = [left: string | Tagged, right: Value];
type Tagged = Partial<Record<(typeof OPERATORS)[number], Operands>> & {
  time?: string;
  column?: string;
  case?: { when: unknown; then: Value }[];
  of?: string;
  else?: Value;
};
export type Value = string | number | boolean | null | Tagged;
export type Condition = Value | Value[] | { not: Value | Value[]; auto_none?: boolean };
export type FilterNotation = Partial<Record<keyof typeof COMPARISONS, Operands>> & {
  exists?: TableName;
  as?: string;
  where?: FilterNotation[];
  not?: FilterNotation;
  all?: FilterNotation[];
  any?: FilterNotation[];
};

export interface UpdateNotation {
  values: Record<string, Value>;
  expected?: Record<string, Condition>;
  filters?: FilterNotation[];
  order?: string[];
}

export class Notation {
  constructor(
    private readonly table: Table,
    private readonly visible: Record<string, Table> = tables,
  ) {}

  update({ values, expected, filters = [], order }: UpdateNotation): Update<Row> {
    const conditions = Object.entries(expected ?? {}).map(([name, given]) => [name, this.condition(given)] as const);
    const own = conditions.filter(([name]) => !name.includes("."));
    const joined = conditions.filter(([name]) => name.includes("."));
    return {
      values: mapValues(values, (value) => this.value(value)),
      expected: expected && Object.fromEntries(own),
      filters: [...joined.map(([name, condition]) => this.#column(name).matches(condition)), ...this.filters(filters)],
      order,
    };
  }

  // The library checks each value against its column when it runs. The compiler cannot, hence `never`.
  value(value: Value): never {
    return this.#value(value) as never;
  }

  condition(condition: Condition): never {
    if (Array.isArray(condition)) return condition.map((value) => this.value(value)) as never;
    if (typeof condition !== "object" || condition === null || !("not" in condition)) return this.value(condition);
    return not(this.condition(condition.not), { autoNone: condition.auto_none }) as never;
  }

  filters(filters: FilterNotation[] = []): Filter[] {
    return filters.map((filter) => this.#filter(filter));
  }

  #value(value: Value): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (value.time) return new Date(value.time);
    if (value.column) return this.#column(value.column);
    if (value.case) {
      const { of } = value;
      const test = (when: unknown): Filter =>
        of ? this.#column(of).is("=", this.value(when as Value)) : this.#filter(when as FilterNotation);
      const whens = value.case.map((branch) => [test(branch.when), this.value(branch.then)] as const);
      return caseWhen(whens, this.value(value.else ?? null));
    }
    for (const operator of OPERATORS) {
      const operands = value[operator];
      if (operands) return this.#left(operands[0])[operator](this.value(operands[1]));
    }
    return value;
  }

  #filter(filter: FilterNotation): Filter {
    if (filter.not) return this.#filter(filter.not).negate();
    if (filter.all) return allOf(...this.filters(filter.all));
    if (filter.any) return anyOf(...this.filters(filter.any));
    if (filter.exists) {
      const table = tables[filter.exists].as(filter.as ?? filter.exists);
      return exists(
        table,
        ...new Notation(this.table, { ...this.visible, [table.alias]: table }).filters(filter.where),
      );
    }
    for (const [word, comparison] of Object.entries(COMPARISONS)) {
      const operands = filter[word as keyof typeof COMPARISONS];
      if (operands) return this.#left(operands[0]).is(comparison, this.value(operands[1]));
    }
    throw new Error(`${JSON.stringify(filter)} is not a filter.`);
  }

  #left(operand: string | Tagged): Expression<number> {
    return this.value(typeof operand === "string" ? { column: operand } : operand);
  }

  #column(reference: string): Expression {
    const [name = "", alias] = reference.split(".").reverse();
    const table = alias === undefined ? this.table : this.visible[alias];
    if (!table) throw new Error(`There is no table ${alias}.`);
    return columnOf(table, name);
  }
}

/** Gives a time its notation, and leaves any other value as it is. */
export function showTime(value: unknown): unknown {
  return value instanceof Date ? { time: value.toISOString().replace(".000Z", "Z") } : value;
}
