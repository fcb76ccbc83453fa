import { EventEmitter, once } from "node:events";
import fc from "fast-check";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import {
  type Database,
  DataError,
  DuplicateError,
  defineTable,
  not,
  openDatabase,
} from "../../../src/reference/updates/index.js";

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

  test("arithmetic is exact past 53 bits, and a result out there is refused rather than rounded", async () => {
    await database.insert(things, { id: "a", count: Number.MAX_SAFE_INTEGER });
    await database.conditionalUpdate(things, { values: { count: count.plus(2).minus(4) } });
    expect(await database.select(things)).toMatchObject([{ count: Number.MAX_SAFE_INTEGER - 2 }]);
    await database.conditionalUpdate(things, { values: { count: count.plus(4) } });
    await expect(database.select(things)).rejects.toThrow(
      new DataError("things.count holds an integer of more than 53 bits, which cannot be read exactly."),
    );
  });

  test("a limit keeps the first rows", async () => {
    for (const id of ["c", "a", "b"]) await database.insert(things, { id });
    expect([await ids({ limit: 2 }), await ids({ limit: 0 })]).toEqual([["a", "b"], []]);
    await expect(ids({ limit: "1; select" })).rejects.toThrow("The limit must be a whole number");
  });

  test("a statement that fails ends its transaction, even if the error is caught", async () => {
    const forgiving = database.transaction(async () => {
      await database.insert(things, { id: "a" });
      await database.insert(things, { id: "a" }).catch(() => {});
    });
    await expect(forgiving).rejects.toThrow(DuplicateError);
    expect(await ids()).toEqual([]);
  });

  test("work that outlives its transaction does not fall into the next", async () => {
    const next = new EventEmitter();
    const { late } = await database.transaction(async () => ({
      late: once(next, "begun").then(() => database.insert(things, { id: "late" })),
    }));
    const failing = database.transaction(async () => {
      next.emit("begun");
      await ids();
      await ids();
      throw new Error("no");
    });
    await expect(failing).rejects.toThrow("no");
    await late;
    expect(await ids()).toEqual(["late"]);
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
