import { PostgresDialect } from "kysely";
import { importOptional } from "../../optional.js";
import type { Dialect } from "./dialect.js";

const types = { integer: "bigint", float: "double precision", boolean: "boolean", datetime: "timestamp" };

export const postgresql: Dialect = {
  async connect(url) {
    const { default: pg } = await importOptional("pg", "PostgreSQL", () => import("pg"));
    // The driver would read a timestamp in the process's time zone.
    const parsers = new pg.TypeOverrides();
    parsers.setTypeParser(pg.types.builtins.TIMESTAMP, String);
    const pool = new pg.Pool({ connectionString: url, types: parsers, connectionTimeoutMillis: 10_000 });
    // Unheard, a connection that breaks would end the process. The pool replaces it, and its next statement fails.
    pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
    return new PostgresDialect({ pool });
  },
  columnTypes: { ...types, string: 'varchar(255) collate "C"', text: 'text collate "C"' },
  parameterTypes: { ...types, string: "text", text: "text" },
  deadlockCodes: ["40P01", "40001"],
  duplicateCodes: ["23505"],
  temporary(server, name) {
    const url = new URL(server);
    url.searchParams.set("options", `${url.searchParams.get("options") ?? ""} -c search_path=${name}`.trim());
    return { url: url.href, create: `create schema ${name}`, drop: `drop schema ${name} cascade` };
  },
};
