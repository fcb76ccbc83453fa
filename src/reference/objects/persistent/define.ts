import { columnOf, type Query, type Row, type Table } from "../../updates/index.js";
import type { Properties, ValuesOf } from "../define.js";
import { createClass, type Methods, type None, type ObjectClass, type ObjectOptions } from "../define.js";
import { NotFound } from "../errors.js";
import type { Field, Fields } from "../field.js";
import { dateTime } from "../fields/date-time.js";
import { boolean } from "../fields/numbers.js";
import { PersistentObject, type RowOf, takeRow } from "./object.js";
import { checkContext, type StoreContext, tableFor, visible } from "./store.js";

const lifecycle = {
  created_at: dateTime({ nullable: true }),
  updated_at: dateTime({ nullable: true }),
  deleted_at: dateTime({ nullable: true }),
  deleted: boolean({ nullable: true, default: false }),
};

type Stored<F> = F & typeof lifecycle;
type Instance<F> = PersistentObject<ValuesOf<F>> & Properties<F>;

/** The class methods of persistent objects. Each sees only the rows that the context may. */
interface Finders<R> {
  /** For `createTable`, and for filters and values that name its columns. */
  readonly table: Table<R>;
  /** Throws `NotFound` if there is none. */
  getById<T>(this: new () => T, context: StoreContext, id: string): Promise<T>;
  getAll<T>(this: new () => T, context: StoreContext, query?: Query<R>): Promise<T[]>;
  exists(context: StoreContext, id: string): Promise<boolean>;
}

export type PersistentClass<F, M, C> = ObjectClass<F, M, C, Instance<F> & Methods<M>> & Finders<RowOf<ValuesOf<F>>>;

/**
 * Defines and registers a class whose objects are rows of `table`. It also gets the fields `created_at`, `updated_at`,
 * `deleted_at` and `deleted`. Fields that hold other objects have no column; give them loaders.
 */
export function definePersistentObject<F extends Fields & { id: Field<string> }, M = None, C = None>(
  options: ObjectOptions<F, Stored<F>, Instance<Stored<F>>, M, C> & { table: string },
): PersistentClass<Stored<F>, M, C> {
  const fields = { ...lifecycle, ...options.fields };
  const table = tableFor(options.table, fields);

  const rows = (context: StoreContext, query: Query<Row>): Promise<Row[]> =>
    checkContext(context, options.name).database.select(table, visible(table, context, query));
  // Not `expected`, where a list that came in place of an id would be a range.
  const byId = (id: string): Query<Row> => ({ filters: [columnOf(table, "id").is("=", id)] });

  class Findable extends PersistentObject {
    static override readonly table = table;

    static async getAll(context: StoreContext, query: Query<Row> = {}): Promise<PersistentObject[]> {
      return (await rows(context, query)).map((row) => takeRow(new this(context), row));
    }

    static async getById(context: StoreContext, id: string): Promise<PersistentObject> {
      const [row] = await rows(context, byId(id));
      if (!row) throw new NotFound(options.name, id);
      return takeRow(new this(context), row);
    }

    static async exists(context: StoreContext, id: string): Promise<boolean> {
      return (await rows(context, byId(id))).length > 0;
    }
  }
  return createClass(Findable, { ...options, fields });
}
