import { randomBytes } from "node:crypto";
import { Kysely, sql } from "kysely";
import type { Database, DatabaseOptions } from "./database.js";
import type { Dialect } from "./dialects/dialect.js";
import { mariadb } from "./dialects/mariadb.js";
import { postgresql } from "./dialects/postgresql.js";
import { sqlite } from "./dialects/sqlite.js";
import { ProgrammingError } from "./errors.js";
import { type Connection, SqlDatabase } from "./sql-database.js";

const dialects = new Map<string, Dialect>([
  ["sqlite", sqlite],
  ["postgresql", postgresql],
  ["postgres", postgresql],
  ["mysql", mariadb],
  ["mariadb", mariadb],
]);

export async function connect(given: string, { temporary, onStatement }: DatabaseOptions): Promise<Database> {
  // OpenStack's URLs also name a Python driver, as in mysql+pymysql://.
  const server = given.replace(/^(\w+)\+\w+:/, "$1:");
  const dialect = dialects.get(/^(\w+):/.exec(server)?.[1] ?? "");
  if (!dialect) throw new ProgrammingError("A database URL starts with sqlite://, postgresql:// or mysql://.");

  const name = `specproof_${process.pid}_${randomBytes(6).toString("hex")}`;
  const { url, create, drop }: ReturnType<Dialect["temporary"]> = temporary
    ? dialect.temporary(server, name)
    : { url: server };
  if (create) await runOnce(dialect, server, create);
  const connection = await open(dialect, url);
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= connection.destroy().finally(() => drop && runOnce(dialect, server, drop));
    return closing;
  };
  return new SqlDatabase({ url, dialect, connection, onStatement, close });
}

/** Pools connect on first use. A wrong URL should fail here, where it was given. */
async function open(dialect: Dialect, url: string): Promise<Connection> {
  let connection: Connection | undefined;
  try {
    connection = new Kysely({ dialect: await dialect.connect(url) });
    await sql`select 1`.execute(connection);
    return connection;
  } catch (cause) {
    await connection?.destroy();
    const place = url.replace(/(?<=^\w+:\/\/)[^/].*@|\?.*/g, "");
    const reason = cause instanceof AggregateError ? cause.errors[0] : cause;
    throw new Error(`Cannot open the database ${place}: ${reason instanceof Error ? reason.message : reason}`, {
      cause,
    });
  }
}

async function runOnce(dialect: Dialect, url: string, statement: string): Promise<void> {
  const connection = await open(dialect, url);
  await sql
    .raw(statement)
    .execute(connection)
    .finally(() => connection.destroy());
}
