// Never run, only compiled: each @ts-expect-error fails the compilation if the line below it is accepted.
import { expectTypeOf } from "vitest";
import {
  defineObject,
  defineObjectList,
  definePersistentObject,
  fields,
  ObjectRegistry,
  type StoreContext,
  type VersionedObject,
} from "../../../../src/reference/objects/index.js";
import { caseWhen, not } from "../../../../src/reference/updates/index.js";

const registry = new ObjectRegistry();
declare const context: StoreContext;

const Disk = defineObject({
  registry,
  name: "Disk",
  version: "1.1",
  fields: {
    serial: fields.string({ readOnly: true }),
    size: fields.integer({ default: 1 }),
    label: fields.string({ nullable: true }),
    bus: fields.enumeration(["ide", "scsi"]),
    tags: fields.listOf(fields.string()),
    hints: fields.dictOf(fields.integer({ nullable: true })),
  },
  backports: { "1.1": (data) => delete data.label },
  loaders: { label: async (disk) => `${disk.size} GB` },
  methods: {
    grow: {
      parameters: ["by"],
      run(disk, by: number) {
        disk.size += by;
        return disk.size;
      },
    },
  },
  classMethods: { blank: { run: ({ create }) => create() } },
});

const disk = new Disk(context, { serial: "a", size: 2 });
expectTypeOf(disk.size).toEqualTypeOf<number>();
expectTypeOf(disk.label).toEqualTypeOf<string | null>();
expectTypeOf(disk.bus).toEqualTypeOf<"ide" | "scsi">();
expectTypeOf(disk.tags).toEqualTypeOf<readonly string[]>();
expectTypeOf(disk.hints).toEqualTypeOf<Readonly<Record<string, number | null>>>();
expectTypeOf(await disk.loadField("label")).toEqualTypeOf<string | null>();
expectTypeOf(disk.grow).toEqualTypeOf<(by: number) => Promise<number>>();
expectTypeOf((await Disk.blank(context)).grow).toEqualTypeOf<typeof disk.grow>();
expectTypeOf(disk.clone().size).toEqualTypeOf<number>();
expectTypeOf(disk).toExtend<VersionedObject>();

// @ts-expect-error: a misspelt field
disk.sise = 1;
// @ts-expect-error: a misspelt field in the constructor
new Disk(context, { size: 1, sise: 1 });
// @ts-expect-error: a misspelt field as an argument
disk.isSet("sise");
// @ts-expect-error: null in a field that is not nullable
disk.size = null;
// @ts-expect-error: a value outside the enumeration
disk.bus = "usb";
// @ts-expect-error: a read-only field
disk.serial = "b";
// @ts-expect-error: a change that would not be tracked
disk.tags.push("a");
// @ts-expect-error: an argument of the wrong type
disk.grow("1");
// @ts-expect-error: a misspelt option
fields.string({ nullable: true, readonly: true });
// @ts-expect-error: a default of the wrong type
fields.integer({ default: "1" });
// @ts-expect-error: a misspelt field in a backport
defineObject({ registry, name: "A", fields: { a: fields.integer() }, backports: { "1.1": (data) => delete data.b } });
// @ts-expect-error: a loader of the wrong type
defineObject({ registry, name: "A", fields: { a: fields.integer() }, loaders: { a: () => "1" } });

const Ssd = defineObject({ registry, name: "Ssd", base: Disk, fields: { wear: fields.float() } });
expectTypeOf(new Ssd().wear + new Ssd().size).toEqualTypeOf<number>();
expectTypeOf(new Ssd().grow).toEqualTypeOf<typeof disk.grow>();

const DiskList = defineObjectList({ registry, name: "DiskList", of: Disk });
const Host = defineObject({
  registry,
  name: "Host",
  fields: { boot: fields.object(Disk, { nullable: true }), disks: fields.object(DiskList) },
});
expectTypeOf(new Host().boot?.bus).toEqualTypeOf<"ide" | "scsi" | undefined>();
expectTypeOf([...new Host().disks].map(({ size }) => size)).toEqualTypeOf<number[]>();
// @ts-expect-error: an object of another class
new Host().boot = new Host();

const Volume = definePersistentObject({
  registry,
  name: "Volume",
  table: "volumes",
  fields: {
    id: fields.uuid(),
    status: fields.enumeration(["available", "deleting"]),
    size: fields.integer({ nullable: true }),
    connector: fields.jsonObject({ nullable: true }),
    disk: fields.object(Disk),
  },
  loaders: { disk: (volume) => new Disk(volume.requestContext, { size: volume.size ?? 1 }) },
});
const volume = await Volume.getById(context, "a");
const Snapshot = defineObject({ registry, name: "Snapshot", fields: { volume: fields.object(Volume) } });
expectTypeOf(new Snapshot().volume.status).toEqualTypeOf<"available" | "deleting">();
const { size, status } = Volume.table.columns;
expectTypeOf(volume.created_at).toEqualTypeOf<Date | null>();
expectTypeOf((await volume.loadField("disk")).size).toEqualTypeOf<number>();
expectTypeOf(await Volume.getAll(context, { expected: { size: 1 }, orderBy: ["size"] })).toEqualTypeOf<
  (typeof volume)[]
>();
await volume.conditionalUpdate({
  values: { size: size.plus(1), status: caseWhen([[size.is(">", 1), "deleting"]], status) },
  expected: { status: not("deleting") },
});
await volume.updateStatusWhere("deleting", ["available"]);
await context.database.createTable(Volume.table);
await context.database.insert(Volume.table, { id: "a", status: "available" });

// @ts-expect-error: a misspelt column
await volume.conditionalUpdate({ values: { size: 1, sise: 1 } });
// @ts-expect-error: a field that has no column
await volume.conditionalUpdate({ values: { size: 1, disk } });
// @ts-expect-error: a status outside the enumeration
await volume.updateStatusWhere("gone", "available");
// @ts-expect-error: no id
definePersistentObject({ registry, name: "A", table: "a", fields: { a: fields.integer() } });
