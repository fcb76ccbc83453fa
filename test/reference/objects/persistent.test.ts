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
    key: fields.sensitiveString({ nullable: true }),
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

test("a user cannot write to another project's row", async () => {
  const volume = await create("a", { project_id: "red" });
  volume.requestContext = { database: context.database, userId: "ann", projectId: "blue" };
  volume.size = 2;
  await expect(volume.save()).rejects.toThrow(NotFound);
  await expect(volume.destroy()).rejects.toThrow(NotFound);
  expect(await volume.conditionalUpdate({ values: { size: 3 }, expected: {} })).toBe(false);
  expect(await context.database.select(Volume.table)).toMatchObject([{ size: 1, deleted: false }]);
});

test.each([
  ["save", (volume) => volume.save()],
  ["an update", (volume) => volume.conditionalUpdate({ values: {}, saveAll: true })],
])("an assignment made during %s is kept, and is still a change", async (_, write) => {
  const volume = await create("a");
  volume.size = 2;
  const writing = write(volume);
  volume.size = 3;
  await writing;
  expect(volume.getChanges()).toEqual({ size: 3 });
  expect(await context.database.select(Volume.table)).toMatchObject([{ size: 2 }]);
});

test("borrowed contexts that overlap leave no rights behind", async () => {
  const user = { database: context.database, userId: "ann", projectId: "red" };
  const volume = new Volume(user);
  const first = volume.asAdmin(async () => {});
  await volume.asReadDeleted(async () => {
    await first;
    expect(volume.requestContext).toEqual({ ...user, readDeleted: "yes" });
  });
  expect(volume.requestContext).toBe(user);
});

test("a failed requirement does not show a sensitive field", async () => {
  const volume = await create("a", { key: "hunter2" });
  await context.database.conditionalUpdate(Volume.table, { values: { size: 2 } });
  const error = await volume.requireUpdate({ values: { size: 3 } }).catch((thrown) => thrown);
  expect(error.conditions).toEqual(
    expect.arrayContaining(["volumes.size must be 1", "volumes.key must be as expected"]),
  );
  expect(error.message).not.toContain("hunter2");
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
