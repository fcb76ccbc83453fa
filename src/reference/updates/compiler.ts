import { type RawBuilder, sql } from "kysely";
import { areComparable, type ColumnType, checkLength, encode } from "./column-types.js";
import { normalize } from "./condition.js";
import type { Dialect } from "./dialects/dialect.js";
import { ProgrammingError } from "./errors.js";
import { Case, Expression } from "./expression.js";
import type { Comparison, Filter } from "./filter.js";
import type { AnyTable } from "./table.js";

type Sql = RawBuilder<boolean>;

/** Where a value goes: the column that it is written to, or the expression that it is compared with. */
interface Slot {
  type: ColumnType;
  label: string;
}

/** The tables that a part of the statement can see. */
interface Scope {
  tables: readonly AnyTable[];
  /** Collects the other tables that conditions name. Values have none, as they may not read another table. */
  joined?: Map<string, AnyTable>;
}

const COMPARISONS: readonly Comparison[] = ["=", "!=", "<", "<=", ">", ">="];

/** Turns filters and values into SQL for one table. Every constant becomes a bound parameter. */
export class Compiler {
  constructor(
    private readonly dialect: Dialect,
    private readonly table: AnyTable,
  ) {}

  /** No form of joined update works on every database, so other tables are joined in a subquery. */
  where(filters: readonly Filter[]): Sql {
    const joined = new Map<string, AnyTable>();
    const where = this.#all(filters, "and", { tables: [this.table], joined });
    return joined.size === 0 ? where : subquery([...joined.values()], where);
  }

  assigned(column: Slot, value: unknown): Sql {
    return this.#operand(value, column, { tables: [this.table] }, true);
  }

  #operand(value: unknown, slot: Slot, scope: Scope, written = false): Sql {
    if (value instanceof Expression) {
      if (areComparable(value.type, slot.type)) return this.#expression(value, scope);
      throw new ProgrammingError(`${slot.label} is of type ${slot.type}, but ${value.label} is of type ${value.type}.`);
    }
    if (value instanceof Case) {
      const result = (operand: unknown): Sql => this.#operand(operand, slot, scope, written);
      const whens = value.whens.map(([when, then]) => sql`when ${this.#filter(when, scope)} then ${result(then)}`);
      const otherwise = result(value.otherwise);
      return whens.length === 0 ? otherwise : sql`case ${sql.join(whens, sql` `)} else ${otherwise} end`;
    }
    if (written) checkLength(slot.type, value, slot.label);
    const parameter = encode(slot.type, value, slot.label);
    const cast = this.dialect.parameterTypes[slot.type];
    return cast ? sql`cast(${parameter} as ${sql.raw(cast)})` : sql`${parameter}`;
  }

  #expression(expression: Expression<unknown>, scope: Scope): Sql {
    const { node, type, label } = expression;
    if (node.kind === "arithmetic") {
      if (type !== "integer" && type !== "float") throw new ProgrammingError(`${label} is arithmetic on a ${type}.`);
      const left = this.#expression(node.left, scope);
      return sql`(${left} ${sql.raw(node.operator)} ${this.#operand(node.right, node.left, scope)})`;
    }
    if (!scope.tables.some(({ alias }) => alias === node.table.alias)) {
      if (!scope.joined) {
        throw new ProgrammingError(`A value for ${this.table.name} reads ${label}. An update has only one table.`);
      }
      scope.joined.set(node.table.alias, node.table);
    }
    return sql`${sql.id(node.table.alias, node.name)}`;
  }

  #filter({ node }: Filter, scope: Scope): Sql {
    switch (node.kind) {
      case "comparison":
        return this.#comparison(node.left, node.comparison, node.right, scope);
      case "match":
        return this.#match(node.subject, node.condition, scope);
      case "not":
        return sql`(not ${this.#filter(node.filter, scope)})`;
      case "exists": {
        const { table, filters } = node;
        if (scope.tables.some(({ alias }) => alias === table.alias)) {
          throw new ProgrammingError(`A filter looks at other rows of ${table.alias}. Give those an alias with as().`);
        }
        return subquery([table], this.#all(filters, "and", { ...scope, tables: [...scope.tables, table] }));
      }
      default:
        return this.#all(node.filters, node.kind, scope);
    }
  }

  #comparison(left: Expression<unknown>, comparison: Comparison, right: unknown, scope: Scope): Sql {
    if (!COMPARISONS.includes(comparison)) {
      throw new ProgrammingError(`"${comparison}" is not one of the comparisons ${COMPARISONS.join(" ")}.`);
    }
    const subject = this.#expression(left, scope);
    if (right === null && comparison === "=") return sql`(${subject} is null)`;
    if (right === null && comparison === "!=") return sql`(${subject} is not null)`;
    return sql`(${subject} ${sql.raw(comparison)} ${this.#operand(right, left, scope)})`;
  }

  #match(expression: Expression<unknown>, condition: unknown, scope: Scope): Sql {
    const { negated, values, matchesNull } = normalize(condition);
    const subject = this.#expression(expression, scope);
    const list = sql.join(values.map((value) => this.#operand(value, expression, scope)));
    const inRange = values.length === 0 ? sql`1 = 0` : sql`${subject} in (${list})`;
    const test = negated ? sql`not (${inRange})` : inRange;
    return matchesNull ? sql`(${subject} is null or ${test})` : sql`(${subject} is not null and ${test})`;
  }

  #all(filters: readonly Filter[], word: "and" | "or", scope: Scope): Sql {
    if (filters.length === 0) return word === "and" ? sql`(1 = 1)` : sql`(1 = 0)`;
    const parts = filters.map((filter) => this.#filter(filter, scope));
    return sql`(${sql.join(parts, sql.raw(` ${word} `))})`;
  }
}

function subquery(tables: readonly AnyTable[], where: Sql): Sql {
  const from = sql.join(tables.map(({ name, alias }) => sql`${sql.id(name)} as ${sql.id(alias)}`));
  return sql`exists (select 1 from ${from} where ${where})`;
}
