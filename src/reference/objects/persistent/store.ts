import type { Condition, Database, DeletedMode, Expected, Filter, Query, Row, Table } from "../../updates/index.js";
import { columnOf } from "../../updates/index.js";
import { tableOf } from "../../updates/table.js";
import type { Definition } from "../definition.js";
import { NotAuthorized, OrphanedObjectError } from "../errors.js";
import type { Field, Fields } from "../field.js";
import { type Context, fieldOf } from "../object.js";

/** The context of a persistent object. */
export interface StoreContext {
  database: Database;
  userId?: string;
  /** Unless `isAdmin`, the context finds only rows whose `project_id` is this, in a table that has the column. */
  projectId?: string;
  isAdmin?: boolean;
  /** The default is "no". */
  readDeleted?: DeletedMode;
}

export function checkContext(context: Context, className: string): StoreContext {
  if (!("database" in context)) throw new OrphanedObjectError(`The context of this ${className} has no database.`);
  const { isAdmin, userId, projectId } = context as StoreContext;
  if (isAdmin || (userId && projectId)) return context as StoreContext;
  throw new NotAuthorized(
    `To reach a ${className}, a context needs a user and a project, or to be an administrator's.`,
  );
}

/** A column for each field, but for those that hold other objects. */
export function tableFor(name: string, fields: Fields): Table {
  const stored = Object.entries(fields).filter(([, { type }]) => !type.child);
  // MariaDB cannot make a key of unbounded text.
  const types = stored.map(([key, { type }]) => [key, key === "id" ? "string" : (type.column ?? "text")]);
  const defaults = stored.flatMap(([key, field]) => {
    const given = field.options.default;
    return given === undefined ? [] : [[key, toColumn(field, field.coerce(given, `${name}.${key}`))]];
  });
  return tableOf({ name, alias: name, types: Object.fromEntries(types), defaults: Object.fromEntries(defaults) });
}

/** Narrows a selection to the rows that the context may see. */
export function visible(table: Table, context: StoreContext, selection: Query<Row>): Query<Row> {
  const { isAdmin, projectId, readDeleted } = context;
  const scoped = !isAdmin && table.types.project_id;
  return { includeDeleted: readDeleted, ...selection, ...(scoped && { project: projectId }) };
}

/** Conditions on a row. Those on sensitive fields are worded so that a `ConditionsNotMet` shows no value. */
export function conditionsOn(table: Table, { fields }: Definition, expected: Expected<Row>): Filter[] {
  return Object.entries(expected).map(([name, condition]) => {
    const column = columnOf(table, name);
    // An undefined condition is refused as a value; dropping it would widen the update.
    const filter = column.matches(condition as Condition<never>);
    return fields[name]?.type.sensitive ? filter.describedAs(`${column.label} must be as expected`) : filter;
  });
}

export function toColumn(field: Field, value: unknown): Row[string] {
  return field.type.column || value === null ? (value as Row[string]) : JSON.stringify(field.toPrimitive(value));
}

export function fromColumn(definition: Definition, name: string, stored: unknown): unknown {
  const field = fieldOf(definition, name);
  const place = `${definition.name}.${name}`;
  if (field.type.column || stored === null) return field.coerce(stored, place);
  return field.fromPrimitive(JSON.parse(String(stored)), place, (primitive) =>
    definition.registry.fromPrimitive(primitive),
  );
}
