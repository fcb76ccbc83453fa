import { inspect } from "node:util";
import { beforeEach, describe, expect, test } from "vitest";
import {
  AttributeError,
  createConductor,
  defineObject,
  fields,
  ObjectRegistry,
  UnsupportedObjectError,
  ValueError,
  VersionChecker,
} from "../../../src/reference/objects/index.js";

const defineDisk = (registry) =>
  defineObject({
    registry,
    name: "Disk",
    version: "1.1",
    fields: {
      size: fields.integer(),
      password: fields.sensitiveString(),
      tags: fields.listOf(fields.string()),
      connector: fields.jsonObject(),
      made: fields.dateTime(),
    },
    backports: { "1.1": (data) => Object.assign(data, { size: data.size * 1024 }) },
    loaders: { size: async () => 1 },
    methods: {
      growBy: {
        parameters: ["amount", { name: "times", default: 1 }],
        run: (disk, amount, times) => (disk.size += amount * times),
      },
    },
  });

let registry: ObjectRegistry;
let Disk: ReturnType<typeof defineDisk>;
beforeEach(() => {
  registry = new ObjectRegistry();
  Disk = defineDisk(registry);
});

describe("fields", () => {
  test("an unset one says how to get it", () => {
    expect(() => new Disk().size).toThrow("Disk.size is not set. Ask isSet(), or await loadField().");
  });

  test("an error names the element, and several are assigned all or none", () => {
    const disk = new Disk({}, { size: 1 });
    expect(() => disk.setFields({ size: 2, tags: ["a", {}] })).toThrow("Disk.tags[1] takes a string, not {}.");
    expect(() => disk.setFields({ size: 2, sise: 1 })).toThrow('Disk has no field "sise". Its fields are size,');
    expect(disk.size).toBe(1);
  });

  test.each([
    ["undefined", { size: undefined }],
    ["an integer that would lose digits", { size: "9007199254740993" }],
    ["NaN", { size: Number.NaN }],
    ["an invalid date", { made: new Date(Number.NaN) }],
    ["an hour of 24", { made: "2001-01-01T24:00:00Z" }],
    ["an impossible offset", { made: "2001-01-01T00:00:00+99:00" }],
    ["a function in JSON", { connector: { a: [() => {}] } }],
    ["a key __proto__", { connector: JSON.parse('{"a": {"__proto__": 1}}') }],
  ])("%s is refused", (_, values) => {
    expect(() => new Disk({}, values)).toThrow(ValueError);
  });

  test("a collection is a frozen copy, and a primitive shares nothing with it", () => {
    const connector = { wwpns: ["a"] };
    const disk = new Disk({}, { connector });
    connector.wwpns.push("b");
    disk.toPrimitive()["versioned_object.data"].connector.wwpns.push("c");
    expect(disk.connector).toEqual({ wwpns: ["a"] });
    expect(() => disk.connector.wwpns.push("d")).toThrow(TypeError);
  });

  test("an assignment during loading wins", async () => {
    const disk = new Disk();
    const loading = disk.loadField("size");
    disk.size = 5;
    expect(await loading).toBe(5);
  });

  test("a log shows the values, but not a sensitive one", () => {
    expect(inspect(new Disk({}, { size: 1, password: "hunter2" }))).toBe("Disk 1.1 { size: 1, password: '***' }");
  });
});

describe("a definition", () => {
  test.each(["clone", "definition", "requestContext", "constructor", "__proto__"])("cannot have a field %s", (name) => {
    expect(() => defineObject({ registry, name: "A", fields: { [name]: fields.string() } })).toThrow("is taken");
  });

  test("cannot have a method with the name of a field", () => {
    const options = { registry, name: "A", fields: { a: fields.string() }, methods: { a: { run() {} } } };
    expect(() => defineObject(options)).toThrow('In A, "a" is taken.');
  });

  test.each([{ version: "1" }, { backports: { one() {} } }, { relationships: { a: [["1.0", "x"]] } }])(
    "needs real versions: %o",
    (options) =>
      expect(() => defineObject({ registry, name: "A", fields: {}, ...options })).toThrow("is not a version"),
  );

  test("can be extended, and primitives then become the new class", () => {
    class Local extends Disk {}
    registry.register(Local);
    const disk = registry.fromPrimitive(JSON.parse(JSON.stringify(new Disk({}, { size: 1 }))));
    expect(disk).toBeInstanceOf(Local);
    expect(disk.clone()).toBeInstanceOf(Local);
  });

  test("has the fingerprint of a Python class with a named enumeration and methods in snake case", () => {
    const Job = defineObject({
      registry,
      name: "Job",
      fields: { state: fields.enumeration(["new"], { name: "JobState" }) },
      methods: { startNow: { run() {} } },
    });
    // From ObjectVersionChecker, for a BaseEnumField whose JobState has the values ("new",), and start_now(self).
    expect(new VersionChecker(Job.definition.registry).fingerprints().Job).toBe("1.0-29cdb622d04c4505bfe82f82a0f1cfe3");
  });
});

describe("a primitive", () => {
  const primitive = (changes) => ({ ...new Disk().toPrimitive(), ...changes });

  test("is not backported twice", () => {
    const old = registry.fromPrimitive(new Disk({}, { size: 1 }).toPrimitive({ version: "1.0" }));
    expect(old.toPrimitive()["versioned_object.data"]).toEqual({ size: 1024 });
  });

  test.each([
    ["name", 1],
    ["namespace", undefined],
    ["version", "latest"],
    ["data", []],
    ["changes", "size"],
  ])("needs a proper %s", (key, value) => {
    const read = () => registry.fromPrimitive(primitive({ [`versioned_object.${key}`]: value }));
    expect(read).toThrow(UnsupportedObjectError);
    expect(read).toThrow(`versioned_object.${key} must be`);
  });

  test("cannot pollute a prototype, or exhaust the stack", () => {
    const polluting = JSON.parse('{"__proto__": {"size": 1}}');
    const deep = JSON.parse(`${'{"a":'.repeat(5000)}1${"}".repeat(5000)}`);
    for (const changes of [polluting, { "versioned_object.data": { connector: deep } }]) {
      expect(() => registry.fromPrimitive(primitive(changes))).toThrow(UnsupportedObjectError);
    }
    expect({}.size).toBeUndefined();
  });
});

describe("a conductor", () => {
  const act = (call) =>
    createConductor(registry).objectAction({}, { object: new Disk({}, { size: 1 }).toPrimitive(), args: [], ...call });

  test("serves a method under its wire name", async () => {
    const remote = new ObjectRegistry();
    defineDisk(remote);
    registry.indirection = createConductor(remote);
    const disk = new Disk({}, { size: 1 });
    expect([await disk.growBy(2), disk.size]).toEqual([3, 3]);
  });

  test("takes arguments by name, and answers with the changed fields", async () => {
    const reply = await act({ method: "grow_by", kwargs: { times: 3, amount: 2 } });
    expect(reply).toEqual([{ size: 7, obj_what_changed: ["size"] }, 7]);
    await expect(act({ method: "grow_by", args: [1], kwargs: { amount: 2 } })).rejects.toThrow(TypeError);
    await expect(act({ method: "grow_by", kwargs: { other: 2 } })).rejects.toThrow(TypeError);
  });

  test.each(["clone", "constructor", "reset_changes"])("does not run %s, which is not remotable", async (method) => {
    await expect(act({ method })).rejects.toThrow(AttributeError);
  });

  test("changes nothing in the caller's object with a reply that it cannot read", async () => {
    registry.indirection = { objectAction: async () => [{ size: 2, made: "never" }, null] };
    const disk = new Disk({}, { size: 1 });
    await expect(disk.growBy(1)).rejects.toThrow(ValueError);
    expect(disk.getChanges()).toEqual({ size: 1 });
  });
});
