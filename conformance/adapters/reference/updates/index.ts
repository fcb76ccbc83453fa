import { mapValues } from "../../../../src/parser/json.js";
import { DeadlockError, type DeletedMode } from "../../../../src/reference/updates/index.js";
import { ScratchDatabase } from "../database.js";
import type { SystemFactory } from "../system.js";
import { Notation, showTime, type UpdateNotation, type Value } from "./notation.js";
import { persistentObjects } from "./persistent.js";
import { type TableName, tables } from "./volumes.js";

type UpdateParams = UpdateNotation & { table?: TableName; include_deleted?: DeletedMode; project?: string };

/** Conditional updates, and the persistent objects that are rows of the same tables. */
export const updates: SystemFactory = (environment) => {
  let verbs: string[] = [];
  let deadlocks = 0;
  const scratch = new ScratchDatabase(environment, Object.values(tables), {
    onStatement(sql) {
      const verb = sql.slice(0, sql.indexOf(" "));
      verbs.push(verb);
      if (verb !== "update" || deadlocks === 0) return;
      deadlocks--;
      throw new DeadlockError("The case asked for a deadlock.");
    },
  });
  const persistent = persistentObjects(scratch);

  const request = ({ table = "volumes", include_deleted, project, ...update }: UpdateParams) =>
    [
      tables[table],
      { ...new Notation(tables[table]).update(update), includeDeleted: include_deleted, project },
    ] as const;

  return {
    operations: {
      ...persistent.operations,
      async "updates.insert"(rows: Partial<Record<TableName, Record<string, Value>[]>>) {
        const database = await scratch.open();
        for (const [name, table] of Object.entries(tables)) {
          const notation = new Notation(table);
          for (const row of rows[name as TableName] ?? []) {
            await database.insert(
              table,
              mapValues(row, (value) => notation.value(value)),
            );
          }
        }
      },
      async "updates.read"({ table = "volumes", columns }: { table?: TableName; columns: string[] }) {
        const rows = await (await scratch.open()).select(tables[table], { includeDeleted: "yes" });
        return Object.fromEntries(
          rows.map((row) => [row.id, Object.fromEntries(columns.map((name) => [name, showTime(row[name])]))]),
        );
      },
      "updates.update": async (params: UpdateParams) => (await scratch.open()).conditionalUpdate(...request(params)),
      "updates.require": async (params: UpdateParams) => (await scratch.open()).requireUpdate(...request(params)),
      "updates.watch"(params: { deadlocks?: number }) {
        verbs = [];
        deadlocks = params.deadlocks ?? 0;
      },
      "updates.statements": () => verbs,
    },
    async reset() {
      deadlocks = 0;
      persistent.reset();
      await scratch.reset();
      verbs = [];
    },
    close: () => scratch.close(),
  };
};
