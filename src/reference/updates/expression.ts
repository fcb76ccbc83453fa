import type { ColumnType, Scalar } from "./column-types.js";
import type { Condition } from "./condition.js";
import { type Comparison, Filter } from "./filter.js";
import type { AnyTable } from "./table.js";

type Operator = "+" | "-" | "*";

type ExpressionNode =
  | { kind: "column"; table: AnyTable; name: string }
  | { kind: "arithmetic"; operator: Operator; left: Expression<unknown>; right: unknown };

/** A constant, or something that the database works out from the row as it was before the update. */
export type Operand<T> = T | Expression<NonNullable<T>> | Case<T>;

/** A column, or arithmetic on one. `label` names it in messages. */
export class Expression<T = Scalar> {
  declare readonly valueType?: T;

  constructor(
    readonly type: ColumnType,
    readonly label: string,
    readonly node: ExpressionNode,
  ) {}

  /** Compares as SQL does, so that NULL matches nothing; but `null` itself, with `=` or `!=`, tests for NULL. */
  is(comparison: Comparison, other: Operand<T | null>): Filter {
    return new Filter({ kind: "comparison", comparison, left: this, right: other });
  }

  /** Tests the value as an entry of `expected` would. */
  matches(condition: Condition<T | null>): Filter {
    return new Filter({ kind: "match", subject: this, condition });
  }

  plus(this: Expression<number>, other: Operand<number>): Expression<number> {
    return arithmetic(this, "+", other);
  }

  minus(this: Expression<number>, other: Operand<number>): Expression<number> {
    return arithmetic(this, "-", other);
  }

  times(this: Expression<number>, other: Operand<number>): Expression<number> {
    return arithmetic(this, "*", other);
  }
}

function arithmetic(left: Expression<number>, operator: Operator, right: Operand<number>): Expression<number> {
  const label = `(${left.label} ${operator} ${labelOf(right)})`;
  return new Expression(left.type, label, { kind: "arithmetic", operator, left, right });
}

export class Case<T> {
  declare readonly valueType?: T;

  constructor(
    readonly whens: readonly (readonly [Filter, unknown])[],
    readonly otherwise: unknown,
  ) {}
}

type Outcome<O> = O extends Expression<infer T> ? T : O extends Case<infer T> ? T : O;

/** The value of the first filter that holds, else `otherwise`, else NULL. */
export function caseWhen<const W extends Case<unknown>["whens"], const O = null>(
  whens: W,
  otherwise?: O,
): Case<Outcome<W[number][1] | NoInfer<O>>> {
  return new Case(whens, otherwise ?? null);
}

/** Whether only the database knows what this value comes to. */
export function isComputed(value: unknown): value is Expression<unknown> | Case<unknown> {
  return value instanceof Expression || value instanceof Case;
}

export function labelOf(operand: unknown): string {
  if (isComputed(operand)) return operand instanceof Case ? "a conditional value" : operand.label;
  if (operand instanceof Date) return operand.toISOString();
  return typeof operand === "string" ? `'${operand}'` : String(operand);
}
