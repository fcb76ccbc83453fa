import { randomUUID } from "node:crypto";
import type { Scalar } from "../../updates/column-types.js";
import { isComputed } from "../../updates/expression.js";
import type { Condition, DeletedMode, Filter, Row, Table, Update } from "../../updates/index.js";
import { NotFound, ObjectActionError } from "../errors.js";
import { type Context, fieldOf, VersionedObject } from "../object.js";
import { contextOf } from "../remote-call.js";
import { state } from "../state.js";
import { checkContext, conditionsOn, fromColumn, type StoreContext, toColumn, visible } from "./store.js";

/** The fields that a condition or a value can name: those with a column of their own type. */
export type RowOf<V> = { [K in keyof V as V[K] extends Scalar | null ? K : never]: V[K] };

export interface ObjectUpdate<R> extends Omit<Update<R>, "includeDeleted" | "project"> {
  /** Also write the fields that were changed in memory. */
  saveAll?: boolean;
  /** With false, the object stays as it is, which saves reading back a value that the database worked out. */
  reflectChanges?: boolean;
}

type Status<V> = V extends { status: infer S } ? S : never;

/** A versioned object that is a row of a table. */
export class PersistentObject<V = Record<string, unknown>> extends VersionedObject<V> {
  declare static readonly table: Table;
  /** The object's own context, while calls that have borrowed another are under way. */
  #loan?: { own: Context; changes: Set<Partial<StoreContext>> };

  /** The context, for a loader to pass on. It throws if that cannot reach the database. */
  get storeContext(): StoreContext {
    return this.#context("storeContext");
  }

  /** Inserts the object under a new UUID, or under `id`. Unset fields take their defaults, or null. */
  async create({ id = randomUUID() }: { id?: string } = {}): Promise<void> {
    const { database } = this.#context("create");
    const { values } = this[state];
    if (values.has("id")) throw new ObjectActionError(`${this.definition.name} ${this.#id} is already created.`);
    this.#refuseChildren("create");
    const defaults = Object.keys(this.#table.types).map((name) => [name, this.#field(name).options.default ?? null]);
    const given = { ...Object.fromEntries(defaults), created_at: new Date(), ...this.#stored(values.keys()), id };
    const row = this.#toRow(given);
    const settle = this.#beginWrite();
    await database.insert(this.#table, row);
    settle(row);
  }

  /** Writes the changed fields, whatever the row holds now. */
  async save(): Promise<void> {
    const context = this.#context("save");
    this.#refuseChildren("save");
    const changes = this.#stored(this[state].changed);
    if (Object.keys(changes).length > 0) await this.#write(context, { updated_at: new Date(), ...changes });
  }

  /** Reads the row again, dropping unsaved changes and loaded objects. */
  async refresh(): Promise<void> {
    const context = this.#context("refresh");
    const [row] = await context.database.select(this.#table, visible(this.#table, context, this.#self));
    if (!row) throw new NotFound(this.definition.name, this.#id);
    Object.assign(this[state], { values: new Map(), changed: new Set() });
    takeRow(this, row);
  }

  /** Marks the row as deleted, along with any other `values`. `updated_at` stays as it was. */
  async destroy(values: Partial<RowOf<V>> = {}): Promise<void> {
    const marks = { deleted: true, deleted_at: new Date(), updated_at: this.#table.columns.updated_at };
    await this.#write(this.#context("destroy"), { ...values, ...marks });
  }

  /**
   * Compares and swaps this object's row, and tells whether it did. Without `expected`, the row must still hold every
   * field that has not been changed in memory.
   */
  conditionalUpdate(update: ObjectUpdate<RowOf<V>>): Promise<boolean> {
    return this.#update(update, (database, request) => database.conditionalUpdate(this.#table, request));
  }

  /** A conditional update that throws `ConditionsNotMet` when the row does not match. */
  async requireUpdate(update: ObjectUpdate<RowOf<V>>): Promise<void> {
    await this.#update(update, (database, request) => database.requireUpdate(this.#table, request).then(() => true));
  }

  /** The conditional update of `status` alone. */
  updateStatusWhere(status: Status<V>, expected: Condition<Status<V> | null>, filters?: Filter[]): Promise<boolean> {
    const update: unknown = { values: { status }, expected: { status: expected }, filters };
    return this.conditionalUpdate(update as ObjectUpdate<RowOf<V>>);
  }

  /** Runs `work` while this object's context is an administrator's. */
  asAdmin<T>(work: () => Promise<T>): Promise<T> {
    return this.#during("asAdmin", { isAdmin: true }, work);
  }

  /** Runs `work` while this object's context also, or only, finds deleted rows. */
  asReadDeleted<T>(work: () => Promise<T>, readDeleted: DeletedMode = "yes"): Promise<T> {
    return this.#during("asReadDeleted", { readDeleted }, work);
  }

  /** What is loaded comes from the database, so it is no change. */
  protected override takeLoaded(name: string, value: unknown): void {
    super.takeLoaded(name, value);
    this[state].changed.delete(name);
  }

  async #update(
    update: ObjectUpdate<RowOf<V>>,
    send: (database: StoreContext["database"], request: Update<Row>) => Promise<boolean>,
  ): Promise<boolean> {
    const context = this.#context("conditionalUpdate");
    const { database } = context;
    const { saveAll, reflectChanges = true, filters = [], order, expected } = update as ObjectUpdate<Row>;
    const { values: held, changed } = this[state];
    const unchanged = [...held.keys()].filter((name) => !changed.has(name));
    const conditions = { ...(expected ?? this.#toRow(this.#stored(unchanged))), id: this.#id };
    const values = this.#toRow({ updated_at: new Date(), ...(saveAll && this.#stored(changed)), ...update.values });
    const selection = { filters: [...conditionsOn(this.#table, this.definition, conditions), ...filters] };
    const settle = this.#beginWrite();
    const request = { ...visible(this.#table, context, selection), includeDeleted: "no", values, order } as const;
    if (!(await send(database, request))) return false;
    if (!reflectChanges) return true;

    const computed = Object.keys(values).filter((name) => isComputed(values[name]));
    const [row] =
      computed.length > 0 ? await database.select(this.#table, { ...this.#self, includeDeleted: "yes" }) : [];
    for (const name of computed) values[name] = row?.[name] ?? null;
    settle(values);
    return true;
  }

  async #write(context: StoreContext, changes: Record<string, unknown>): Promise<void> {
    const values = this.#toRow(changes);
    const update = { ...visible(this.#table, context, this.#self), values };
    const settle = this.#beginWrite();
    if (!(await context.database.conditionalUpdate(this.#table, update)))
      throw new NotFound(this.definition.name, this.#id);
    settle(Object.fromEntries(Object.entries(values).filter(([, value]) => !isComputed(value))));
  }

  /** Returns what takes in the written row. A field that is assigned meanwhile keeps its newer value, unsaved. */
  #beginWrite(): (row: Row) => void {
    const before = new Map(this[state].values);
    return (row) => {
      const { values, changed } = this[state];
      const overtaken = (name: string): boolean => changed.has(name) && values.get(name) !== before.get(name);
      takeRow(this, Object.fromEntries(Object.entries(row).filter(([name]) => !overtaken(name))));
    };
  }

  /** Calls that overlap may end in any order, and the last to end brings the object's own context back. */
  async #during<T>(action: string, change: Partial<StoreContext>, work: () => Promise<T>): Promise<T> {
    this.#loan ??= { own: contextOf(this, action), changes: new Set() };
    const { own, changes } = this.#loan;
    const apply = (): void => {
      this.requestContext = changes.size === 0 ? own : Object.assign({}, own, ...changes);
      if (changes.size === 0) this.#loan = undefined;
    };
    changes.add(change);
    apply();
    try {
      return await work();
    } finally {
      changes.delete(change);
      apply();
    }
  }

  /** Constants are coerced first, so that a value that the field refuses never reaches the row. */
  #toRow(values: Record<string, unknown>): Row {
    const entries = Object.entries(values).map(([name, value]) => {
      const field = this.#field(name);
      return [
        name,
        isComputed(value) ? value : toColumn(field, field.coerce(value, `${this.definition.name}.${name}`)),
      ];
    });
    return Object.fromEntries(entries);
  }

  /** The values of those of these fields that have a column. */
  #stored(names: Iterable<string>): Record<string, unknown> {
    const stored = [...names].filter((name) => !this.#field(name).type.child);
    return Object.fromEntries(stored.map((name) => [name, this[state].values.get(name)]));
  }

  #refuseChildren(action: string): void {
    const name = [...this[state].changed].find((changed) => this.#field(changed).type.child);
    if (!name) return;
    throw new ObjectActionError(`Cannot ${action} ${this.definition.name}.${name}, which is stored apart. Set its id.`);
  }

  #field(name: string) {
    return fieldOf(this.definition, name);
  }

  #context(action: string): StoreContext {
    return checkContext(contextOf(this, action), this.definition.name);
  }

  get #table(): Table {
    return (this.constructor as typeof PersistentObject).table;
  }

  get #id(): string {
    const id = this[state].values.get("id");
    if (typeof id === "string") return id;
    throw new ObjectActionError(`This ${this.definition.name} has no id. Create it first.`);
  }

  get #self(): { expected: { id: string } } {
    return { expected: { id: this.#id } };
  }
}

/** Gives the object what these columns hold. Those fields then count as unchanged. */
export function takeRow<T extends Pick<VersionedObject, "definition" | typeof state>>(object: T, row: Row): T {
  for (const [name, stored] of Object.entries(row)) {
    object[state].values.set(name, fromColumn(object.definition, name, stored));
    object[state].changed.delete(name);
  }
  return object;
}
