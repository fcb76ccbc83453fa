import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import type { Surroundings } from "../../../../src/reference/config/index.js";
import { OperationError } from "../../../adapter.js";

/** Text, text in an encoding, or null to remove the file. */
export type Content = string | { text: string; encoding: "utf-16le" | "latin1" } | null;

/** The temporary folder that holds every file of a case. */
export class Folder {
  readonly #root = realpathSync(mkdtempSync(join(tmpdir(), "specproof-config-")));

  get surroundings(): Surroundings {
    const root = this.#root;
    return { cwd: root, within: root, home: join(root, "home"), etc: join(root, "etc") };
  }

  write(files: Record<string, Content>): void {
    for (const [name, content] of Object.entries(files)) {
      const path = this.#path(name);
      mkdirSync(dirname(path), { recursive: true });
      if (content === null) rmSync(path, { recursive: true });
      else writeFileSync(path, typeof content === "string" ? content : Buffer.from(content.text, content.encoding));
    }
  }

  read(name: string): string {
    return readFileSync(this.#path(name), "utf8");
  }

  /** Makes each path in a result relative to the folder. */
  hideIn(value: unknown): unknown {
    if (typeof value === "string") return value.replaceAll(this.#root + sep, "").replaceAll(this.#root, ".");
    if (Array.isArray(value)) return value.map((item) => this.hideIn(item));
    if (typeof value !== "object" || value === null) return value ?? null;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.hideIn(item)]));
  }

  empty(): void {
    for (const name of readdirSync(this.#root)) rmSync(join(this.#root, name), { recursive: true });
  }

  remove(): void {
    rmSync(this.#root, { recursive: true, force: true });
  }

  #path(name: string): string {
    const path = resolve(this.#root, name);
    if (path.startsWith(this.#root + sep)) return path;
    throw new OperationError("NotAllowedError", `${name} is outside the case's folder.`);
  }
}
