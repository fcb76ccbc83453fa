import { AsyncLocalStorage } from "node:async_hooks";
import type { Kysely } from "kysely";

export type Connection = Kysely<Record<string, Record<string, unknown>>>;

interface Transaction {
  connection: Connection;
  /** The first error of a statement. After one, PostgreSQL would turn a commit into a rollback and report success. */
  failure?: unknown;
  /** Work that it started may outlive it, by which time its connection serves someone else. */
  ended?: boolean;
}

/** Knows which transaction, if any, the calling code is part of. */
export class Transactions {
  readonly #storage = new AsyncLocalStorage<Transaction>();
  #open = 0;

  constructor(private readonly connection: Connection) {}

  get current(): Transaction | undefined {
    const transaction = this.#storage.getStore();
    return transaction?.ended ? undefined : transaction;
  }

  /** Inside a transaction, `work` joins that one. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    if (this.current) return work();
    return this.connection.transaction().execute((connection) => this.#within({ connection }, work));
  }

  async #within<T>(transaction: Transaction, work: () => Promise<T>): Promise<T> {
    this.#open++;
    try {
      const result = await this.#storage.run(transaction, work);
      if (transaction.failure) throw transaction.failure;
      return result;
    } finally {
      transaction.ended = true;
      // While it is on, it slows every promise of the process, and keeps this object from being collected.
      if (--this.#open === 0) this.#storage.disable();
    }
  }
}
