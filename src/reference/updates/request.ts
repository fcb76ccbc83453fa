import type { Condition } from "./condition.js";
import { ProgrammingError } from "./errors.js";
import type { Operand } from "./expression.js";
import type { Filter } from "./filter.js";
import { type AnyTable, columnOf } from "./table.js";

export type Values<R> = { [K in keyof R]?: Operand<R[K]> };
export type Expected<R> = { [K in keyof R]?: Condition<R[K] | null> };

/** Whether deleted rows are left out, taken in, or the only ones. */
export type DeletedMode = "no" | "yes" | "only";

/** Which rows: those that meet every condition. */
export interface Selection<R> {
  expected?: Expected<R>;
  /** A filter may name columns of other tables. Some row of each must then pass, together with this one. */
  filters?: readonly Filter[];
  /** The default is "no". */
  includeDeleted?: DeletedMode;
  /** Only rows whose `project_id` is this. */
  project?: string;
}

/** Which rows to read, and in what order. */
export interface Query<R> extends Selection<R> {
  /** These columns come before `id`. NULL comes first. */
  orderBy?: readonly (keyof R & string)[];
  limit?: number;
}

export interface Update<R> extends Selection<R> {
  values: Values<R>;
  /** The columns to assign first. It never changes what is stored: every value reads the row as it was. */
  order?: readonly (keyof R & string)[];
}

/** The conditions that the caller stated. */
export function statedFilters<R>(table: AnyTable, { expected = {}, filters = [] }: Selection<R>): Filter[] {
  const matches = Object.entries(expected as Expected<Record<string, never>>).map(([name, condition]) =>
    // An undefined condition is refused as a value; dropping it would widen the update.
    columnOf(table, name).matches(condition as Condition<never>),
  );
  return [...matches, ...filters];
}

/** The stated conditions, and those on the project and on deleted rows. */
export function allFilters<R>(table: AnyTable, selection: Selection<R>): Filter[] {
  const { includeDeleted = "no", project } = selection;
  if (!["no", "yes", "only"].includes(includeDeleted)) {
    throw new ProgrammingError(`Deleted rows are read with "no", "yes" or "only", not "${includeDeleted}".`);
  }
  const filters = statedFilters(table, selection);
  if (project !== undefined) filters.push(columnOf(table, "project_id").is("=", project));
  if (includeDeleted === "yes" || (includeDeleted === "no" && !table.types.deleted)) return filters;
  return [...filters, columnOf(table, "deleted").matches(includeDeleted === "only" || [false, null])];
}

/** The columns to write, in order, with their values. */
export function assignments<R>(table: AnyTable, { values, order = [] }: Update<R>): [string, unknown][] {
  const given = new Map<string, unknown>(Object.entries(values));
  if (table.types.updated_at === "datetime" && !given.has("updated_at")) given.set("updated_at", new Date());
  if (given.size === 0) throw new ProgrammingError(`The update of ${table.name} has no values.`);
  const stray = order.find((name) => !given.has(name));
  if (stray !== undefined) throw new ProgrammingError(`The order names "${stray}", which is not among the values.`);
  return [...new Set([...order, ...given.keys()])].map((name) => [name, given.get(name)]);
}
