import { once } from "node:events";
import { createServer } from "node:net";
import mysql from "mysql2/promise";
import pg from "pg";
import { describe, expect, test, vi } from "vitest";
import { defineTable, openDatabase } from "../../../src/reference/updates/index.js";
import { behavesAlike } from "../../reference/updates/same-answers.js";
import { mariadbUrl, postgresUrl } from "../services.js";

// Times must not depend on the process's zone.
process.env.TZ = "Asia/Kolkata";

const counters = defineTable("counters", { id: "string", count: "integer" });

async function connectToPostgres(url) {
  const client = new pg.Client(url);
  await client.connect();
  return client;
}

describe.each([
  ["PostgreSQL", postgresUrl, connectToPostgres],
  ["MariaDB", mariadbUrl, mysql.createConnection],
])("%s", (_, url, connect) => {
  behavesAlike(url);

  // The server picks the victim, and on a stalled machine it can pick the rival.
  test("an update that loses a real deadlock is sent again, and takes effect once", { retry: 2 }, async () => {
    const statements = [];
    const database = await openDatabase(url, { temporary: true, onStatement: (sql) => statements.push(sql) });
    const [rival, probe] = [await connect(database.url), await connect(database.url)];
    try {
      await database.createTable(counters);
      for (const id of ["a", "b"]) await database.insert(counters, { id, count: 0 });
      await rival.query("begin");
      // MariaDB spares the transaction that has written more.
      for (let row = 0; row < 10; row++) await rival.query(`insert into counters values ('z${row}', 0)`);
      await rival.query("update counters set count = count + 10 where id = 'b'");

      const values = { count: counters.columns.count.plus(1) };
      const update = database.conditionalUpdate(counters, { values, expected: { id: ["a", "b"] } });
      const lockFirstRow = () => probe.query("select * from counters where id = 'a' for update nowait");
      await vi.waitFor(() => expect(lockFirstRow()).rejects.toThrow(/lock/i), { timeout: 30_000, interval: 10 });
      await rival.query("update counters set count = count + 10 where id = 'a'");
      await rival.query("commit");

      expect(await update).toBe(true);
      expect(statements.filter((sql) => sql.startsWith("update")).length).toBeGreaterThan(1);
      const rows = await database.select(counters, { expected: { id: ["a", "b"] } });
      expect(rows.map(({ count }) => count)).toEqual([11, 11]);
    } finally {
      await Promise.all([rival.end(), probe.end()]);
      await database.close();
    }
  });

  test("a temporary database is apart from others, and is dropped", async () => {
    const [first, second] = [
      await openDatabase(url, { temporary: true }),
      await openDatabase(url, { temporary: true }),
    ];
    await first.createTable(counters);
    await expect(second.select(counters)).rejects.toThrow(/exist/);

    const client = await connect(url);
    const [name] = /specproof_\w+/.exec(first.url);
    const isListed = async () => {
      const result = await client.query("select schema_name from information_schema.schemata");
      return JSON.stringify(result.rows ?? result[0]).includes(name);
    };
    expect(await isListed()).toBe(true);
    await Promise.all([first.close(), second.close()]);
    expect(await isListed()).toBe(false);
    await client.end();
  });

  test("a server that hangs up is named in the error, without the password", async () => {
    const server = createServer((socket) => socket.end().resume()).listen(0, "127.0.0.1");
    await once(server, "listening");
    const place = `127.0.0.1:${server.address().port}/db`;
    const { protocol } = new URL(url);
    const error = await openDatabase(`${protocol}//ann:hunter2@${place}`).catch((thrown) => thrown);
    server.close();
    expect(error.message).toContain(`Cannot open the database ${protocol}//${place}: `);
    expect(error.message).not.toContain("hunter2");
  });
});

test("PostgreSQL: a connection that breaks inside a transaction fails that transaction alone", async () => {
  const own = new URL(postgresUrl);
  const name = `specproof-test-${process.pid}`;
  own.searchParams.set("application_name", name);
  const database = await openDatabase(own.href, { temporary: true });
  const client = await connectToPostgres(postgresUrl);
  try {
    await database.createTable(counters);
    const broken = database.transaction(async () => {
      await database.insert(counters, { id: "a" });
      await client.query("select pg_terminate_backend(pid, 10000) from pg_stat_activity where application_name = $1", [
        name,
      ]);
    });
    await expect(broken).rejects.toThrow(/connection/i);
    expect(await database.select(counters)).toEqual([]);
  } finally {
    await client.end();
    await database.close();
  }
});
