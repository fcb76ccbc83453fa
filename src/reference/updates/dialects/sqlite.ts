import { SqliteDialect } from "kysely";
import type { Dialect } from "./dialect.js";

export const sqlite: Dialect = {
  async connect(url) {
    const { default: Sqlite } = await import("libsql");
    // As in SQLAlchemy: sqlite:// is in memory, sqlite:///a.db is relative and sqlite:////a.db absolute.
    const database = new Sqlite(url.replace(/^[^:]*:\/{0,3}/, "") || ":memory:");
    database.exec("pragma busy_timeout = 10000");
    return new SqliteDialect({ database });
  },
  columnTypes: {
    string: "text",
    text: "text",
    integer: "bigint",
    float: "real",
    boolean: "boolean",
    datetime: "text",
  },
  parameterTypes: { integer: "integer" },
  deadlockCodes: ["SQLITE_BUSY", "SQLITE_BUSY_SNAPSHOT"],
  duplicateCodes: ["SQLITE_CONSTRAINT_PRIMARYKEY"],
  temporary: () => ({ url: "sqlite://" }),
};
