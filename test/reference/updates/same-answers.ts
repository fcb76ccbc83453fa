import fc from "fast-check";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { type Database, DuplicateError, defineTable, not, openDatabase } from "../../../src/reference/updates/index.js";

const things = defineTable(
  "things",
  { id: "string", name: "string", order: "text", count: "integer", ratio: "float", on: "boolean", at: "datetime" },
  { count: 7 },
);
const { name, order, count } = things.columns;

/** Tests that every database must pass. The unit tests run them on SQLite, and the full ones on the servers. */
export function behavesAlike(url) {
  let database: Database;
  beforeAll(async () => {
    database = await openDatabase(url, { temporary: true });
    await database.createTable(things);
  });
  beforeEach(() => database.clear(things));
  afterAll(() => database.close());
  const ids = async (selection) => (await database.select(things, selection)).map(({ id }) => id);

  test("any value comes back as it was written, and can be expected", async () => {
    const text = fc.string({ unit: "binary", maxLength: 40 }).filter((each) => !each.includes("\0"));
    const values = fc.record({
      name: fc.option(text),
      order: fc.option(text),
      count: fc.option(fc.maxSafeInteger()),
      ratio: fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0)),
      on: fc.option(fc.boolean()),
      at: fc.option(fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })),
    });
    await database.insert(things, { id: "a" });
    const property = fc.asyncProperty(values, async (row) => {
      await database.conditionalUpdate(things, { values: row });
      expect(await database.select(things, { expected: row })).toEqual([{ id: "a", ...row }]);
    });
    await fc.assert(property, { seed: 6, numRuns: 150 });
  });

  test("a condition matches what JavaScript's includes() would, and its exclusion the rest", async () => {
    const names = [null, "", " ", "a", "A", "a ", "á", "😀", "😁"];
    for (const [index, each] of names.entries()) await database.insert(things, { id: `${index}`, name: each });
    const where = (test) => names.flatMap((each, index) => (test(each) ? [`${index}`] : []));
    const property = fc.asyncProperty(fc.subarray(names), async (range) => {
      expect(await ids({ expected: { name: range } })).toEqual(where((each) => range.includes(each)));
      expect(await ids({ expected: { name: not(new Set(range)) } })).toEqual(where((each) => !range.includes(each)));
    });
    await fc.assert(property, { seed: 6, numRuns: 60 });
  });

  test("text sorts by code point, after NULL", async () => {
    for (const [id, each] of Object.entries({ p: "b", q: null, r: "B", s: "é", t: "a" })) {
      await database.insert(things, { id, name: each });
    }
    expect(await ids({ orderBy: ["name"] })).toEqual(["q", "r", "t", "p", "s"]);
    expect(await ids({ filters: [name.is("<", "a")] })).toEqual(["r"]);
  });

  test("columns can be rotated, under an alias too", async () => {
    await database.insert(things, { id: "a", name: "x", order: "😀".repeat(255) });
    await database.conditionalUpdate(things, { values: { name: order, order: name, count: count.times(count) } });
    const alias = things.as("t");
    await database.conditionalUpdate(alias, { values: { count: alias.columns.count.plus(1) }, expected: { id: "a" } });
    expect(await database.select(alias)).toMatchObject([{ name: "😀".repeat(255), order: "x", count: 50 }]);
  });

  test("an id is taken once, and ids that differ in case are two", async () => {
    await database.insert(things, { id: "a" });
    await database.insert(things, { id: "A" });
    await expect(database.insert(things, { id: "a" })).rejects.toThrow(DuplicateError);
  });

  test("a transaction that throws is undone, with those inside it, but not the work beside it", async () => {
    const failing = database.transaction(async () => {
      await database.insert(things, { id: "outer" });
      await database.transaction(() => database.insert(things, { id: "inner" }));
      throw new Error("no");
    });
    const beside = database.transaction(() => database.insert(things, { id: "beside" }));
    await expect(failing).rejects.toThrow("no");
    await beside;
    expect(await ids()).toEqual(["beside"]);
  });
}
