import type { ColumnType, ColumnValues, Scalar } from "./column-types.js";
import { ProgrammingError } from "./errors.js";
import { Expression } from "./expression.js";

export type Row = Record<string, Scalar | null>;
export type Columns<R> = { readonly [K in keyof R]: Expression<NonNullable<R[K]>> };

/** A table, whatever its columns. */
export interface AnyTable {
  readonly name: string;
  readonly alias: string;
  readonly types: Readonly<Record<string, ColumnType>>;
  /** What an insert gives the columns that it leaves out. */
  readonly defaults: object;
}

export interface Table<R = Row> extends AnyTable {
  readonly columns: Columns<R>;
  readonly rowType?: R;
  /** The same table under another name, for a filter that looks at its other rows. */
  as(alias: string): Table<R>;
}

type RowWith<C extends AnyTable["types"]> = {
  -readonly [K in keyof C]: ColumnValues[C[K]] | (K extends "id" ? never : null);
};

/**
 * Describes a table. Four columns have a meaning, where they exist: `id` is the primary key, `deleted` marks a row
 * as deleted, `created_at` is set by an insert and `updated_at` by an update.
 */
export function defineTable<const C extends Record<string, ColumnType>>(
  name: string,
  types: C,
  defaults: NoInfer<Partial<RowWith<C>>> = {},
): Table<RowWith<C>> {
  return tableOf({ name, alias: name, types, defaults });
}

export function tableOf<R>(table: AnyTable): Table<R> {
  const { name, alias, types } = table;
  for (const identifier of [name, alias, ...Object.keys(types)]) {
    // PostgreSQL silently cuts a longer name.
    if (!/^(?!__)[A-Za-z_]\w{0,62}$/.test(identifier)) {
      throw new ProgrammingError(`"${identifier}" cannot name a table or column. Use up to 63 letters, digits and _.`);
    }
  }
  const columns = Object.fromEntries(Object.keys(types).map((column) => [column, columnOf(table, column)]));
  return { ...table, columns: columns as Columns<R>, as: (other) => tableOf({ ...table, alias: other }) };
}

/** The column with a name that the compiler has not checked. */
export function columnOf(table: AnyTable, name: string): Expression {
  const type = Object.hasOwn(table.types, name) && table.types[name];
  if (type) return new Expression(type, `${table.alias}.${name}`, { kind: "column", table, name });
  const known = Object.keys(table.types).join(", ");
  throw new ProgrammingError(`${table.name} has no column "${name}". Its columns are ${known}.`);
}
