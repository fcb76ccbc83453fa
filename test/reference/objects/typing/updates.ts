// Never run, only compiled: each @ts-expect-error fails the compilation if the line below it is accepted.
import { expectTypeOf } from "vitest";
import { caseWhen, defineTable, exists, not, openDatabase } from "../../../../src/reference/updates/index.js";

const volumes = defineTable("volumes", { id: "string", status: "string", size: "integer", ended: "datetime" });
const snapshots = defineTable("snapshots", { id: "string", volume_id: "string" });
const { id, status, size } = volumes.columns;
const database = await openDatabase();

expectTypeOf(await database.select(volumes)).toEqualTypeOf<
  { id: string; status: string | null; size: number | null; ended: Date | null }[]
>();

await database.conditionalUpdate(volumes, {
  values: { status: caseWhen([[size.is(">", 1), "big"]], status), size: size.plus(1), ended: new Date() },
  expected: { status: not(["a", null]), size: [1, 2], ended: null },
  filters: [exists(snapshots, snapshots.columns.volume_id.is("=", id)).negate()],
  order: ["size"],
});

// @ts-expect-error: a misspelt column among the values
await database.conditionalUpdate(volumes, { values: { size: 1, staus: "a" } });
// @ts-expect-error: a misspelt column among the conditions
await database.conditionalUpdate(volumes, { values: { size: 1 }, expected: { id: "a", staus: "a" } });
// @ts-expect-error: a misspelt column in the order
await database.conditionalUpdate(volumes, { values: { size: 1 }, order: ["sise"] });
// @ts-expect-error: a value of the wrong type
await database.conditionalUpdate(volumes, { values: { size: "1" } });
// @ts-expect-error: a column of the wrong type
await database.conditionalUpdate(volumes, { values: { size: status } });
// @ts-expect-error: a conditional value of the wrong type
await database.conditionalUpdate(volumes, { values: { size: caseWhen([[size.is(">", 1), "big"]]) } });
// @ts-expect-error: an exclusion of the wrong type
await database.conditionalUpdate(volumes, { values: { size: 1 }, expected: { size: not("a") } });
// @ts-expect-error: a misspelt column in a row
await database.insert(volumes, { id: "a", sise: 1 });
// @ts-expect-error: a misspelt column in a filter
volumes.columns.sise;
// @ts-expect-error: arithmetic on text
status.plus(1);
// @ts-expect-error: a comparison across types
size.is("<", status);
