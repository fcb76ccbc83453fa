import { setTimeout as sleep } from "node:timers/promises";
import { type Compilable, type QueryResult, sql } from "kysely";
import { decode, type Parameter } from "./column-types.js";
import { Compiler } from "./compiler.js";
import type { Database, DatabaseOptions } from "./database.js";
import { describeFilter } from "./describe.js";
import type { Dialect } from "./dialects/dialect.js";
import { ConditionsNotMet, DataError, DeadlockError, DuplicateError, ProgrammingError } from "./errors.js";
import { allFilters, assignments, type Query, type Selection, statedFilters, type Update } from "./request.js";
import { type AnyTable, columnOf, type Table } from "./table.js";
import { type Connection, Transactions } from "./transactions.js";

type StoredRow = Record<string, unknown>;

interface Link extends Pick<DatabaseOptions, "onStatement"> {
  url: string;
  dialect: Dialect;
  connection: Connection;
  close(): Promise<void>;
}

const RETRIES = 5;

const source = ({ name, alias }: AnyTable): string => (alias === name ? name : `${name} as ${alias}`);

/** In the statement's text, because MariaDB and SQLite would be sent a float. */
function limitOf(count: number) {
  if (Number.isSafeInteger(count) && count >= 0) return sql.lit(count);
  throw new ProgrammingError(`The limit must be a whole number that is not negative, not ${count}.`);
}

export class SqlDatabase implements Database {
  readonly #link: Link;
  readonly #transactions: Transactions;

  constructor(link: Link) {
    this.#link = link;
    this.#transactions = new Transactions(link.connection);
  }

  get url(): string {
    return this.#link.url;
  }

  async createTable(table: AnyTable): Promise<void> {
    const { connection, dialect } = this.#link;
    let statement = connection.schema.createTable(table.name).ifNotExists();
    for (const [name, type] of Object.entries(table.types)) {
      statement = statement.addColumn(name, sql.raw(dialect.columnTypes[type]), (column) =>
        name === "id" ? column.notNull().primaryKey() : column,
      );
    }
    await this.#run(statement);
  }

  async insert<R>(table: Table<R>, row: Partial<R>): Promise<void> {
    const values: StoredRow = {
      ...(table.types.deleted === "boolean" && { deleted: false }),
      ...(table.types.created_at === "datetime" && { created_at: new Date() }),
      ...table.defaults,
      ...row,
    };
    if (table.types.id && (values.id ?? null) === null) throw new DataError(`A row of ${table.name} needs an id.`);
    await this.#run(this.#link.connection.insertInto(table.name).values(this.#assign(table, Object.entries(values))));
  }

  async select<R>(table: Table<R>, selection: Query<R> = {}): Promise<R[]> {
    let query = this.#link.connection
      .selectFrom(source(table))
      .select(Object.keys(table.types).map((name) => sql.id(name).as(name)))
      .where(this.#where(table, selection));
    for (const name of [...(selection.orderBy ?? []), ...(table.types.id ? ["id"] : [])]) {
      columnOf(table, name);
      query = query.orderBy(sql`${sql.id(name)} is not null`).orderBy(sql.id(name));
    }
    const { rows } = await this.#run<StoredRow>(
      selection.limit === undefined ? query : query.limit(limitOf(selection.limit)),
    );
    const types = Object.entries(table.types);
    const read = (row: StoredRow) =>
      types.map(([name, type]) => [name, decode(type, row[name], `${table.name}.${name}`)]);
    return rows.map((row) => Object.fromEntries(read(row)) as R);
  }

  async conditionalUpdate<R>(table: Table<R>, update: Update<R>): Promise<boolean> {
    const statement = this.#link.connection
      .updateTable(source(table))
      .set(this.#assign(table, assignments(table, update)))
      .where(this.#where(table, update));
    const { numAffectedRows = 0n } = await this.#run(statement);
    return numAffectedRows > 0n;
  }

  async requireUpdate<R>(table: Table<R>, update: Update<R>): Promise<void> {
    if (await this.conditionalUpdate(table, update)) return;
    const conditions = statedFilters(table, update).map((filter) => describeFilter(filter));
    throw new ConditionsNotMet(table.name, conditions);
  }

  async clear(table: AnyTable): Promise<void> {
    await this.#run(this.#link.connection.deleteFrom(table.name));
  }

  transaction<T>(work: () => Promise<T>): Promise<T> {
    return this.#transactions.run(work).catch((cause: unknown) => Promise.reject(this.#translate(cause)));
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  #where<R>(table: AnyTable, selection: Selection<R>) {
    return new Compiler(this.#link.dialect, table).where(allFilters(table, selection));
  }

  #assign(table: AnyTable, values: [string, unknown][]): StoredRow {
    const compiler = new Compiler(this.#link.dialect, table);
    return Object.fromEntries(values.map(([name, value]) => [name, compiler.assigned(columnOf(table, name), value)]));
  }

  async #run<T>(statement: Compilable<T>): Promise<QueryResult<T>> {
    const query = statement.compile();
    const transaction = this.#transactions.current;
    if (transaction?.failure) throw transaction.failure;
    for (let retries = 0; ; retries++) {
      try {
        this.#link.onStatement?.(query.sql, query.parameters as Parameter[]);
        return await (transaction?.connection ?? this.#link.connection).executeQuery(query);
      } catch (cause) {
        const error = this.#translate(cause);
        if (transaction) transaction.failure ??= error;
        if (!(error instanceof DeadlockError) || transaction || retries === RETRIES) throw error;
        // At random, so that the two parties do not meet again.
        await sleep(Math.random() * 4 ** (retries + 1));
      }
    }
  }

  #translate(cause: unknown): unknown {
    if (!(cause instanceof Error && "code" in cause)) return cause;
    const { deadlockCodes, duplicateCodes } = this.#link.dialect;
    if (deadlockCodes.includes(String(cause.code))) return new DeadlockError(cause.message, { cause });
    return duplicateCodes.includes(String(cause.code)) ? new DuplicateError(cause.message, { cause }) : cause;
  }
}
