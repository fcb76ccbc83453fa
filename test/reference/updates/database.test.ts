import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import {
  allOf,
  anyOf,
  caseWhen,
  type Database,
  DataError,
  DeadlockError,
  defineTable,
  exists,
  not,
  openDatabase,
  ProgrammingError,
} from "../../../src/reference/updates/index.js";
import { behavesAlike } from "./same-answers.js";

const volumes = defineTable("volumes", { id: "string", status: "string", size: "integer", ended: "datetime" });
const snapshots = defineTable("snapshots", { id: "string", volume_id: "string" });
const { id, status, size } = volumes.columns;

let database: Database;
let statements = [];
let deadlocks = 0;

beforeEach(async () => {
  [statements, deadlocks] = [[], 0];
  database = await openDatabase(undefined, {
    onStatement(sql, parameters) {
      statements.push({ sql, parameters });
      if (deadlocks-- > 0) throw new DeadlockError("deadlock");
    },
  });
  await database.createTable(volumes);
  await database.createTable(snapshots);
  await database.insert(volumes, { id: "v1", status: "available", size: 1 });
  statements.length = 0;
});
afterEach(() => database.close());

describe("SQLite", () => behavesAlike(undefined));

test("every constant is a parameter", async () => {
  await database.conditionalUpdate(volumes, {
    values: { status: caseWhen([[size.is(">", 701), "then"]], "else"), size: size.plus(702) },
    expected: { status: not(["one", "two"]) },
    filters: [exists(snapshots, snapshots.columns.id.is("=", "three"))],
  });
  expect(statements).toHaveLength(1);
  expect(statements[0].parameters).toEqual([701, "then", "else", 702, "one", "two", "three"]);
  expect(statements[0].sql).not.toMatch(/'|70/);
});

test("the order decides the order of the assignments", async () => {
  await database.conditionalUpdate(volumes, { values: { status: "a", ended: null, size: 2 }, order: ["size"] });
  expect(statements[0].sql).toMatch(/set "size" = cast\(\? as integer\), "status" = \?, "ended" = \? where/);
});

test.each([
  ["an unknown column", { values: { staus: "a" } }, ProgrammingError, 'volumes has no column "staus". Its columns are'],
  ["an inherited name", { values: { constructor: "a" } }, ProgrammingError, 'no column "constructor"'],
  ["no values", { values: {} }, ProgrammingError, "has no values"],
  ["a stray order", { values: { size: 1 }, order: ["status"] }, ProgrammingError, 'The order names "status"'],
  ["another table's value", { values: { status: snapshots.columns.id } }, ProgrammingError, "reads snapshots.id"],
  ["a column of another type", { values: { size: status } }, ProgrammingError, "volumes.status is of type string"],
  ["arithmetic on text", { values: { status: status.plus("a") } }, ProgrammingError, "arithmetic on a string"],
  ["SQL for a comparison", { values: { size: 1 }, filters: [size.is("= 1 or", 1)] }, ProgrammingError, "not one of"],
  ["its own table with no alias", { values: { size: 1 }, filters: [exists(volumes)] }, ProgrammingError, "as()"],
  ["an unknown mode", { values: { size: 1 }, includeDeleted: "all" }, ProgrammingError, 'not "all"'],
  ["an undefined condition", { values: { size: 1 }, expected: { id: undefined } }, DataError, "not undefined"],
  ["an undefined value", { values: { size: undefined } }, DataError, "not undefined"],
  ["a map for a condition", { values: { size: 1 }, expected: { id: { a: 1 } } }, DataError, "volumes.id takes"],
  ["text for a number", { values: { size: "1" } }, DataError, "volumes.size takes a safe integer, not '1'."],
  ["a fraction for an integer", { values: { size: 1.5 } }, DataError, "not 1.5"],
  ["NUL", { values: { status: "a\0" } }, DataError, "without NUL"],
  ["half a character", { values: { status: "\ud83d" } }, DataError, "well-formed"],
  ["an overlong string", { values: { status: "a".repeat(256) } }, DataError, "at most 255"],
  ["an invalid date", { values: { ended: new Date(Number.NaN) } }, DataError, "takes a Date"],
])("%s is refused before any statement", async (_, update, type, message) => {
  const error = await database.conditionalUpdate(volumes, update).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(type);
  expect(error.message).toContain(message);
  expect(statements).toEqual([]);
});

test.each(["a b", "a.b", 'a"', "", "__proto__", "a".repeat(64)])("%j is no name for a table or a column", (name) => {
  expect(() => defineTable(name, {})).toThrow(ProgrammingError);
  expect(() => defineTable("a", { [name]: "string" })).toThrow(ProgrammingError);
});

test("a row needs an id", async () => {
  await expect(database.insert(volumes, { size: 1 })).rejects.toThrow("A row of volumes needs an id.");
});

test("a deadlock is retried five times, and then thrown", async () => {
  deadlocks = 6;
  await expect(database.conditionalUpdate(volumes, { values: { size: 2 } })).rejects.toThrow(DeadlockError);
  expect(statements).toHaveLength(6);
});

test("a deadlock inside a transaction is not retried", async () => {
  deadlocks = 1;
  const work = () => database.conditionalUpdate(volumes, { values: { size: 2 } });
  await expect(database.transaction(work)).rejects.toThrow(DeadlockError);
  expect(statements).toHaveLength(1);
});

test("a failed requirement puts every condition in words", async () => {
  const hasSnapshots = exists(snapshots, snapshots.columns.volume_id.is("=", id));
  const error = await database
    .requireUpdate(volumes, {
      values: { size: 2 },
      expected: { id: not("v1"), status: ["error", null], size: not(3, { autoNone: false }), ended: [] },
      filters: [
        hasSnapshots.negate(),
        hasSnapshots.describedAs("it must have snapshots"),
        anyOf(size.plus(1).is("<", 5), allOf(status.matches(null), size.is("=", 0))).negate(),
      ],
    })
    .catch((thrown) => thrown);
  expect(error.conditions).toEqual([
    "volumes.id must not be 'v1'",
    "volumes.status must be 'error' or null",
    "volumes.size must not be 3 or null",
    "volumes.ended must be in an empty range",
    "a matching row must not exist in snapshots",
    "it must have snapshots",
    "((volumes.size + 1) must not be < 5 and (volumes.status must not be null or volumes.size must not be = 0))",
  ]);
  expect(error.message).toMatch(/^Cannot update volumes: volumes.id must not be 'v1', and volumes.status must/);
});

test("a file keeps its rows", async () => {
  const folder = mkdtempSync(join(tmpdir(), "specproof-"));
  const first = await openDatabase(`sqlite:///${join(folder, "a b.db")}`);
  await first.createTable(snapshots);
  await first.insert(snapshots, { id: "s1" });
  await first.close();
  const second = await openDatabase(first.url);
  expect(await second.select(snapshots)).toEqual([{ id: "s1", volume_id: null }]);
  await second.close();
  rmSync(folder, { recursive: true });
});

test("a URL that leads nowhere is reported when it is opened", async () => {
  await expect(openDatabase("oracle://db")).rejects.toThrow("A database URL starts with sqlite://");
  const missing = `sqlite:///${join(tmpdir(), "specproof-no-such-folder", "a.db")}`;
  await expect(openDatabase(missing)).rejects.toThrow(`Cannot open the database ${missing}: `);
});

test.each(["postgresql://ann:hunter/2@127.0.0.1/db", "mysql://ann:hunter#2@127.0.0.1/db"])(
  "a URL that cannot be read leaves its password out of the error, causes and all: %s",
  async (url) => {
    for (const temporary of [false, true]) {
      const error = await openDatabase(url, { temporary }).catch((thrown) => thrown);
      expect(error.message).toContain("The database URL cannot be read.");
      expect(inspect(error)).not.toContain("hunter");
    }
  },
);

test("text that a column refuses is not shown", async () => {
  await expect(database.insert(volumes, { id: "v", status: "hunter\0" })).rejects.toThrow(
    new DataError("volumes.status takes well-formed text without NUL."),
  );
});
