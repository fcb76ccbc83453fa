import { ProgrammingError } from "../updates/index.js";
import { CappedVersionUnknown } from "./errors.js";
import type { Manifest } from "./version.js";

/** Numbers each state of a project's classes, so that a service can say all that it knows with one version. */
export class VersionHistory {
  readonly #manifests = new Map<string, Manifest>();
  #current: string;

  constructor(version: string, manifest: Manifest) {
    this.#manifests.set(version, Object.freeze({ ...manifest }));
    this.#current = version;
  }

  get current(): string {
    return this.#current;
  }

  /** Adds the next version, in which only these classes differ. */
  add(version: string, changes: Manifest): this {
    if (this.#manifests.has(version)) throw new ProgrammingError(`Version ${version} is already in the history.`);
    this.#manifests.set(version, Object.freeze({ ...this.manifestAt(this.#current), ...changes }));
    this.#current = version;
    return this;
  }

  manifestAt(version: string): Manifest {
    const manifest = this.#manifests.get(version);
    if (manifest) return manifest;
    const known = [...this.#manifests.keys()].join(", ");
    throw new CappedVersionUnknown(`The history has no version ${version}. It has ${known}.`);
  }
}
