import { randomBytes } from "node:crypto";
import { Kysely, sql } from "kysely";
import { messageOf } from "../thrown.js";
import type { Database, DatabaseOptions } from "./database.js";
import type { Dialect } from "./dialects/dialect.js";
import { mariadb } from "./dialects/mariadb.js";
import { postgresql } from "./dialects/postgresql.js";
import { sqlite } from "./dialects/sqlite.js";
import { ProgrammingError } from "./errors.js";
import { SqlDatabase } from "./sql-database.js";
import type { Connection } from "./transactions.js";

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

  const { url, create, drop } = temporary ? temporaryOn(dialect, server) : { url: server };
  const dropTemporary = async (): Promise<void> => void (drop && (await runOnce(dialect, server, drop)));
  if (create) await runOnce(dialect, server, create);
  const connection = await open(dialect, url).catch(async (error: unknown) => {
    await dropTemporary();
    throw error;
  });
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= connection.destroy().finally(dropTemporary));
  return new SqlDatabase({ url, dialect, connection, onStatement, close });
}

function temporaryOn(dialect: Dialect, server: string): ReturnType<Dialect["temporary"]> {
  try {
    return dialect.temporary(server, `specproof_${process.pid}_${randomBytes(6).toString("hex")}`);
  } catch (cause) {
    throw cannotOpen(server, cause);
  }
}

/** Shows neither the user's part of the URL nor its query, where a password may be too. */
function cannotOpen(url: string, cause: unknown): Error {
  // Node's own error holds the whole URL.
  if (cause instanceof Error && "code" in cause && cause.code === "ERR_INVALID_URL") {
    return new ProgrammingError(
      'The database URL cannot be read. In a password, write "/", "?" and "#" as %2F, %3F and %23.',
    );
  }
  // After a "?", an "@" may end a password or be inside one, so then only the scheme is safe.
  const place = /\?.*@/s.test(url) ? url.replace(/:.*/s, "://…") : url.replace(/(?<=^\w+:\/{0,2})[^/].*@|\?.*/gs, "");
  const reason = cause instanceof AggregateError ? cause.errors[0] : cause;
  return new Error(`Cannot open the database ${place}: ${messageOf(reason)}`, { cause });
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
    throw cannotOpen(url, cause);
  }
}

async function runOnce(dialect: Dialect, url: string, statement: string): Promise<void> {
  const connection = await open(dialect, url);
  await sql
    .raw(statement)
    .execute(connection)
    .finally(() => connection.destroy());
}
