import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { ATTACHMENT_FOLDER } from "../attachments.js";
import { filesOf } from "../files.js";
import { h } from "../html.js";
import type { Content } from "../output.js";
import { plainArticle } from "../page.js";
import { layout } from "../pages/layout.js";
import { Site } from "../site.js";
import { LiveRun } from "./live-run.js";
import { overlay, type Report } from "./overlay.js";
import { Watcher } from "./watcher.js";
import type { Finding, Loader, Snapshot } from "./workbench.js";

/** Results can come by the thousand in a second. */
const ANNOUNCE_MILLISECONDS = 60;

/** What is broken may be a file that is not watched yet, such as a schema that the new settings name. */
const RETRY_MILLISECONDS = 1000;

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Keeps a site in memory up with the files and the results. It emits `change`. A page is made when it is asked for. */
export class Session extends EventEmitter<{ change: [] }> {
  revision = randomUUID();
  readonly #load: Loader;
  readonly #watcher = new Watcher((paths) => this.#enqueue(paths));
  readonly #runs = new Map<string, LiveRun>();
  /** Changes that have not been read, or whose reading failed. */
  readonly #unread = new Set<string>();
  #snapshot: Snapshot;
  #findings: Finding[] = [];
  #problem: string | undefined;
  #built: { site: Site; files: Map<string, () => Content> } | undefined;
  #work: Promise<unknown>;
  #timer: NodeJS.Timeout | undefined;
  #retry: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(first: Snapshot, load: Loader) {
    super();
    this.#load = load;
    this.#snapshot = first;
    this.#work = this.#attempt(() => this.#adopt(first));
  }

  /** The file at this path of the site. Nothing else can be read through a session. */
  read(path: string): Content | undefined {
    const { site, files } = this.#build();
    // An attachment is known only once the page that shows it has been made.
    if (path.startsWith(`${ATTACHMENT_FOLDER}/`) && !files.has(path) && !site.attachments.copies.has(path)) {
      for (const chapter of site.chapters) files.get(chapter.path)?.();
    }
    const source = site.attachments.copies.get(path);
    const content = source ? readFileSync(source) : files.get(path)?.();
    this.#watcher.watchFiles(site.attachments.wanted);
    return content;
  }

  /** A page for a path that has none. It is live too, so it gives way when its document comes back. */
  apology(path: string, title: string, text: string): string {
    return layout({ site: this.#build().site, path }, { title, main: plainArticle(title, h("p", text)) });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#work;
    this.#watcher.close();
    await Promise.all([...this.#runs.values()].map((run) => run.stop()));
    clearTimeout(this.#timer);
    clearTimeout(this.#retry);
  }

  #build() {
    if (this.#built) return this.#built;
    const runs = [...this.#runs.values()];
    const problems = [
      this.#problem ?? [],
      (this.#snapshot.unreadable ?? []).map(messageOf),
      runs.flatMap(({ name, problem }) => (problem ? `${name}: ${problem}` : [])),
    ].flat();
    const waiting = runs.reduce((sum, run) => sum + run.waiting, 0);
    const report: Report = { revision: this.revision, findings: this.#findings, problems, waiting };
    const site = new Site({ ...this.#snapshot, results: runs.map((run) => run.results) }, (page) =>
      overlay(page, report),
    );
    this.#built = { site, files: filesOf(site) };
    return this.#built;
  }

  #changed(): void {
    this.#built = undefined;
    this.revision = randomUUID();
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.emit("change");
    }, ANNOUNCE_MILLISECONDS);
  }

  #enqueue(paths: string[]): void {
    for (const path of paths) this.#unread.add(path);
    this.#work = this.#work.then(() => this.#attempt(() => this.#reload()));
  }

  async #attempt(task: () => Promise<void>): Promise<void> {
    try {
      await task();
    } catch (error) {
      clearTimeout(this.#retry);
      this.#retry = setTimeout(() => this.#enqueue([]), RETRY_MILLISECONDS);
      if (this.#problem === messageOf(error)) return;
      this.#problem = messageOf(error);
      this.#changed();
    }
  }

  async #reload(): Promise<void> {
    if (this.#unread.size === 0 || this.#isClosed) return;
    const paths = [...this.#unread];
    this.#unread.clear();
    const snapshot = await this.#load(paths).catch((error: unknown) => {
      for (const path of paths) this.#unread.add(path);
      throw error;
    });
    await this.#adopt(snapshot);
  }

  async #adopt(snapshot: Snapshot): Promise<void> {
    this.#snapshot = snapshot;
    this.#problem = undefined;
    this.#watcher.watchFolders(snapshot.folders);
    this.#watcher.watchFiles(snapshot.files);
    const stopping = snapshot.isReconfigured ? [...this.#runs.values()].map((run) => run.stop()) : [];
    if (snapshot.isReconfigured) this.#runs.clear();
    for (const runner of snapshot.runners) {
      const run = this.#runs.get(runner.name) ?? new LiveRun(runner.name, () => this.#changed());
      this.#runs.set(runner.name, run);
      run.update(runner);
    }
    this.#changed();
    this.#findings = await snapshot.lint();
    this.#changed();
    await Promise.all(stopping);
  }
}
