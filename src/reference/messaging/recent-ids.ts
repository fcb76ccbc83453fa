const REMEMBERED = 1024;

/** The `_unique_id`s of the latest messages, by which a consumer knows one that was sent or delivered again. */
export class RecentIds {
  readonly #ids = new Set<string>();
  readonly #ring: string[] = [];
  #next = 0;

  has(id: unknown): boolean {
    return typeof id === "string" && this.#ids.has(id);
  }

  add(id: unknown): void {
    if (typeof id !== "string" || this.#ids.has(id)) return;
    this.#ids.delete(this.#ring[this.#next] ?? "");
    this.#ids.add(id);
    this.#ring[this.#next] = id;
    this.#next = (this.#next + 1) % REMEMBERED;
  }
}
