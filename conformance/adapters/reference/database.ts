import {
  type AnyTable,
  type Database,
  type DatabaseOptions,
  openDatabase,
} from "../../../src/reference/updates/index.js";
import type { Environment } from "./system.js";

/** Tables in a schema or database that no one else uses, at `SPECPROOF_DATABASE_URL`. They are made on first use. */
export class ScratchDatabase {
  #opening: Promise<Database> | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly tables: readonly AnyTable[],
    private readonly options: DatabaseOptions = {},
  ) {}

  open(): Promise<Database> {
    this.#opening ??= this.#create();
    return this.#opening;
  }

  /** Empties the tables. */
  async reset(): Promise<void> {
    const database = await this.#opened();
    for (const table of this.tables) await database?.clear(table);
  }

  /** Drops them, with their schema. */
  async close(): Promise<void> {
    await (await this.#opened())?.close();
  }

  // The operation that opened the database has already reported any failure.
  async #opened(): Promise<Database | undefined> {
    return this.#opening?.catch(() => undefined);
  }

  async #create(): Promise<Database> {
    const url = this.environment.SPECPROOF_DATABASE_URL || undefined;
    const database = await openDatabase(url, { ...this.options, temporary: true });
    try {
      for (const table of this.tables) await database.createTable(table);
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  }
}
