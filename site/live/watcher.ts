import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { dirname, join } from "node:path";
import { DOCUMENT_EXTENSION, NEVER_SEARCHED } from "../../src/parser/discover.js";

/** Editors save in several steps. */
const SETTLE_MILLISECONDS = 30;

function isSearched(name: string): boolean {
  return !NEVER_SEARCHED.test(name);
}

function foldersUnder(folder: string): string[] {
  try {
    const inner = readdirSync(folder, { withFileTypes: true }).filter(
      (entry) => entry.isDirectory() && isSearched(entry.name),
    );
    return [folder, ...inner.flatMap(({ name }) => foldersUnder(join(folder, name)))];
  } catch {
    return [];
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Watches folders rather than files, because many editors save by putting a new file in place of the old. */
export class Watcher {
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #changed = new Set<string>();
  /** The files that matter, and every folder above them. */
  readonly #paths = new Set<string>();
  #roots: string[] = [];
  #searched = new Set<string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(readonly onChange: (paths: string[]) => void) {}

  /** Adds files to watch. They need not exist. */
  watchFiles(files: Iterable<string>): void {
    for (const file of files) {
      for (let path = file; !this.#paths.has(path); path = dirname(path)) this.#paths.add(path);
      let folder = dirname(file);
      while (!this.#watchers.has(folder) && !isFolder(folder) && folder !== dirname(folder)) folder = dirname(folder);
      this.#watch(folder);
    }
  }

  /** Sets the folders in which any new document, at any depth, counts as a change. */
  watchFolders(roots: string[]): void {
    this.#roots = roots;
    this.#searched = new Set(roots.flatMap(foldersUnder));
    for (const folder of this.#searched) this.#watch(folder);
    this.watchFiles(roots);
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const watcher of this.#watchers.values()) watcher.close();
  }

  #watch(folder: string): void {
    if (this.#watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (_event, name) => name && this.#notice(folder, name));
      this.#watchers.set(
        folder,
        watcher.on("error", () => this.#drop(folder)),
      );
    } catch {
      // The folder has gone. Its parent will tell if it comes back.
    }
  }

  /** A watcher follows a folder that is moved or removed, not its path. */
  #drop(path: string): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!join(folder, "/").startsWith(join(path, "/"))) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }

  #notice(folder: string, name: string): void {
    const path = join(folder, name);
    const isInput = name === ".gitignore" || (isSearched(name) && (DOCUMENT_EXTENSION.test(name) || isFolder(path)));
    const isNew = isInput && this.#searched.has(folder);
    if (!isNew && !this.#paths.has(path) && !this.#searched.has(path)) return;
    if (this.#watchers.has(path)) this.#drop(path);
    this.#changed.add(path);
    this.#timer ??= setTimeout(() => this.#report(), SETTLE_MILLISECONDS);
  }

  #report(): void {
    const changed = [...this.#changed];
    this.#changed.clear();
    this.#timer = undefined;
    // Before the change is read, so that nothing written to a new folder is missed.
    this.watchFolders(this.#roots);
    this.onChange(changed);
  }
}
