/** How long an operation waits for an event before it answers with what there is. */
export const PATIENCE = 15_000;

/** Things that have happened, which an operation can wait for. */
export class Journal<T> {
  readonly entries: T[] = [];
  readonly #watchers = new Set<() => void>();

  add(entry: T): void {
    this.entries.push(entry);
    for (const check of this.#watchers) check();
  }

  /** The entries that pass the test, once there are `count` of them. */
  async wait(count: number, test: (entry: T) => boolean = () => true): Promise<T[]> {
    await new Promise<void>((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.#watchers.delete(check);
        resolve();
      };
      const check = (): void => void (this.entries.filter(test).length >= count && finish());
      const timer = setTimeout(finish, PATIENCE);
      this.#watchers.add(check);
      check();
    });
    return this.entries.filter(test);
  }
}
