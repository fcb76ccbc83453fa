import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { defineTable, openDatabase } from "../../../src/reference/updates/index.js";
import { mariadbUrl, postgresUrl } from "../services.js";

const prizes = defineTable("prizes", { id: "string", holder: "string", wins: "integer" });
const folder = mkdtempSync(join(tmpdir(), "specproof-race-"));
afterAll(() => rmSync(folder, { recursive: true }));

function startRacer(url, name) {
  const child = fork(new URL("racer.js", import.meta.url), [url, name], { execArgv: [] });
  const exited = once(child, "exit");
  const crashed = exited.then(([status]) => Promise.reject(new Error(`Racer ${name} ended with status ${status}.`)));
  const answer = async () => (await Promise.race([once(child, "message"), crashed]))[0];
  return { name, child, exited, answer };
}

test.each([
  ["SQLite", `sqlite:///${join(folder, "race.db")}`, false],
  ["PostgreSQL", postgresUrl, true],
  ["MariaDB", mariadbUrl, true],
])("on %s, 8 processes that race for a row 200 times always have one winner", async (_, url, temporary) => {
  const database = await openDatabase(url, { temporary });
  await database.createTable(prizes);
  const racers = Array.from({ length: 8 }, (_, index) => startRacer(database.url, `racer-${index}`));
  try {
    await Promise.all(racers.map((racer) => racer.answer()));
    const winners = new Set();
    for (let round = 0; round < 200; round++) {
      const id = `round-${round}`;
      await database.insert(prizes, { id, wins: 0 });
      const answers = racers.map((racer) => racer.answer());
      for (const index of racers.keys()) racers[(round + index) % racers.length].child.send(id);
      const won = await Promise.all(answers);
      const holders = racers.filter((_, index) => won[index]).map(({ name }) => name);
      expect(holders).toHaveLength(1);
      expect(await database.select(prizes, { expected: { id } })).toEqual([{ id, holder: holders[0], wins: 1 }]);
      winners.add(holders[0]);
    }
    expect(winners.size).toBeGreaterThan(1);
  } finally {
    for (const { child } of racers) if (child.connected) child.disconnect();
    await Promise.all(racers.map(({ exited }) => exited));
    await database.close();
  }
});
