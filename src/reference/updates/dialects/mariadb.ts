import { CompiledQuery, MysqlDialect } from "kysely";
import { importOptional } from "../../optional.js";
import type { Dialect } from "./dialect.js";

const EXACT = "character set utf8mb4 collate utf8mb4_nopad_bin";

// Without this mode, each assignment of an UPDATE sees the ones before it.
const STANDARD_UPDATES = "set sql_mode = concat(@@sql_mode, ',STRICT_ALL_TABLES,SIMULTANEOUS_ASSIGNMENT')";

export const mariadb: Dialect = {
  async connect(uri) {
    const { default: mysql } = await importOptional("mysql2", "MariaDB", () => import("mysql2"));
    // FOUND_ROWS counts a row that matched even when it already held the new values.
    const pool = mysql.createPool({ uri, dateStrings: true, flags: ["FOUND_ROWS"], maxPreparedStatements: 100 });
    // Kysely calls query(), which pastes escaped values into the text. execute() has the server bind them.
    pool.on("connection", (connection) => Object.assign(connection, { query: connection.execute }));
    return new MysqlDialect({
      pool,
      onCreateConnection: async (connection) =>
        void (await connection.executeQuery(CompiledQuery.raw(STANDARD_UPDATES))),
    });
  },
  columnTypes: {
    string: `varchar(255) ${EXACT}`,
    text: `longtext ${EXACT}`,
    integer: "bigint",
    float: "double",
    boolean: "boolean",
    datetime: "datetime(6)",
  },
  parameterTypes: { integer: "signed" },
  deadlockCodes: ["ER_LOCK_DEADLOCK"],
  duplicateCodes: ["ER_DUP_ENTRY"],
  temporary(server, name) {
    const url = new URL(server);
    url.pathname = name;
    return { url: url.href, create: `create database ${name}`, drop: `drop database ${name}` };
  },
};
