import { afterEach, beforeEach, expect, test } from "vitest";
import {
  definePersistentObject,
  fields,
  NotFound,
  ObjectActionError,
  ObjectRegistry,
  OrphanedObjectError,
  type StoreContext,
  ValueError,
} from "../../../src/reference/objects/index.js";
import { DataError, DuplicateError, openDatabase } from "../../../src/reference/updates/index.js";

const Volume = definePersistentObject({
  registry: new ObjectRegistry(),
  name: "Volume",
  table: "volumes",
  fields: {
    id: fields.uuid(),
    project_id: fields.string({ nullable: true }),
    status: fields.enumeration(["available", "deleting"], { default: "available" }),
    size: fields.integer(),
    ports: fields.setOf(fields.integer(), { nullable: true }),
  },
});

let context: StoreContext;
beforeEach(async () => {
  context = { database: await openDatabase(), isAdmin: true };
  await context.database.createTable(Volume.table);
});
afterEach(() => context.database.close());

async function create(id, values) {
  const volume = new Volume(context, { size: 1, ...values });
  await volume.create({ id });
  return volume;
}

test("a structured field is stored, and counts in the check that nothing changed", async () => {
  const volume = await create("a", { ports: new Set([2, 1]) });
  const copy = await Volume.getById(context, "a");
  expect(copy.equals(volume)).toBe(true);
  expect(await copy.conditionalUpdate({ values: { updated_at: null } })).toBe(true);
  await context.database.conditionalUpdate(Volume.table, { values: { ports: "[3]", updated_at: null } });
  expect(await copy.conditionalUpdate({ values: { size: 2 } })).toBe(false);
});

test("a saved object still matches its row", async () => {
  const volume = await create("a");
  volume.size = 2;
  await volume.save();
  expect(await volume.conditionalUpdate({ values: { status: "deleting" } })).toBe(true);
});

test("getAll filters and sorts what the context may see", async () => {
  await create("a", { project_id: "red", size: 3 });
  await create("b", { project_id: "red", size: 2 });
  await create("c", { project_id: "red", status: "deleting" });
  await create("d", { project_id: "blue" });
  const user = { database: context.database, userId: "ann", projectId: "red" };
  const found = await Volume.getAll(user, { expected: { status: "available" }, orderBy: ["size"], project: "blue" });
  expect(found.map(({ id }) => id)).toEqual(["b", "a"]);
});

test("a user cannot save to another project's row", async () => {
  const volume = await create("a", { project_id: "red" });
  volume.requestContext = { database: context.database, userId: "ann", projectId: "blue" };
  volume.size = 2;
  await expect(volume.save()).rejects.toThrow(NotFound);
});

test("a value that its field refuses never reaches the table", async () => {
  await expect(new Volume(context).create()).rejects.toThrow("Volume.size cannot be null.");
  const volume = await create("a");
  await expect(volume.conditionalUpdate({ values: { status: "lost" } })).rejects.toThrow(ValueError);
  expect(await context.database.select(Volume.table)).toMatchObject([{ id: "a", status: "available" }]);
});

test("an object that could not be created can be created again", async () => {
  await create("a");
  const volume = new Volume(context, { size: 2 });
  await expect(volume.create({ id: "a" })).rejects.toThrow(DuplicateError);
  await volume.create();
  expect(await Volume.exists(context, volume.id)).toBe(true);
});

test("a list is no id", async () => {
  await create("a");
  await expect(Volume.getById(context, ["a"])).rejects.toThrow(DataError);
});

test("an object needs a database and an id", async () => {
  await expect(new Volume({ isAdmin: true }).create()).rejects.toThrow(OrphanedObjectError);
  await expect(new Volume(context, { size: 1 }).save()).rejects.toThrow(ObjectActionError);
});
