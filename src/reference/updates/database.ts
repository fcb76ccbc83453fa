import type { Parameter } from "./column-types.js";
import type { Query, Update } from "./request.js";
import type { AnyTable, Table } from "./table.js";

export interface DatabaseOptions {
  /** Work in a new, empty schema or database on that server, which `close` drops. SQLite's is in memory. */
  temporary?: boolean;
  /** Called before each statement, as for a log. An error that it throws is the statement's. */
  onStatement?(sql: string, parameters: readonly Parameter[]): void;
}

/** SQLite, PostgreSQL or MariaDB. On tables that `createTable` made, all three give the same answers. */
export interface Database {
  /** Where another process finds the same tables, unless they are in memory. */
  readonly url: string;
  /** Makes the table, unless it exists. */
  createTable(table: AnyTable): Promise<void>;
  /** Adds a row. A column that is left out has its default, else NULL; `deleted` is false and `created_at` now. */
  insert<R>(table: Table<R>, row: NoInfer<Partial<R>>): Promise<void>;
  /** The matching rows, by `orderBy` and then by `id`. */
  select<R>(table: Table<R>, query?: NoInfer<Query<R>>): Promise<R[]>;
  /** Compares and swaps in one statement, and tells whether any row matched. It tries again after a deadlock. */
  conditionalUpdate<R>(table: Table<R>, update: NoInfer<Update<R>>): Promise<boolean>;
  /** A conditional update that throws `ConditionsNotMet` when no row matches. */
  requireUpdate<R>(table: Table<R>, update: NoInfer<Update<R>>): Promise<void>;
  /** Removes every row for good. */
  clear(table: AnyTable): Promise<void>;
  /**
   * Makes one transaction of all that `work` does with this database, and undoes it if `work` throws.
   * A statement that the database refuses ends the whole transaction, even if `work` catches the error.
   * So inside one, a deadlock is thrown and not retried.
   */
  transaction<T>(work: () => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** Opens `postgresql://…`, `mysql://…` (MariaDB), `sqlite:///FILE` or, by default, SQLite in memory. */
export async function openDatabase(url = "sqlite://", options: DatabaseOptions = {}): Promise<Database> {
  const { connect } = await import("./connect.js");
  return connect(url, options);
}
