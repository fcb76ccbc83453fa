import { AssertionError } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { type AnyClass, type Definition, own } from "./definition.js";
import { fingerprint } from "./fingerprint.js";
import type { ObjectRegistry } from "./registry.js";
import { compareVersions, type Manifest, parseVersion } from "./version.js";

/** The entries that differ, each side with null for one that it lacks. Both are empty when all is well. */
export interface Differences<T> {
  expected: Record<string, T | null>;
  actual: Record<string, T | null>;
}

/** More JSON data about a class that should change its fingerprint. */
type ExtraData = (definition: Definition) => readonly unknown[];

/** For a project's tests: notices a class that has changed without a new version, or that cannot be backported. */
export class VersionChecker {
  constructor(private readonly registry: ObjectRegistry) {}

  /** The fingerprint of the newest class of each name, as oslo.versionedobjects computes it. */
  fingerprints(extraData: ExtraData = () => []): Record<string, string> {
    return Object.fromEntries(this.#newest().map((class_) => [class_.name, fingerprint(class_, extraData(class_))]));
  }

  checkFingerprints(expected: Record<string, string>, extraData?: ExtraData): Differences<string> {
    return differences(expected, this.fingerprints(extraData));
  }

  /** For each class with fields that hold one object, the newest versions of those objects. */
  dependencies(): Record<string, Manifest> {
    const tree = this.#newest().flatMap(({ name, fields }) => {
      const children = Object.values(fields).flatMap(({ type: { child } }) =>
        child && !child.many ? [[child.name, this.registry.classFor(child.name).definition.version]] : [],
      );
      return children.length > 0 ? [[name, Object.fromEntries(children)]] : [];
    });
    return Object.fromEntries(tree);
  }

  checkRelationships(expected: Record<string, Manifest>): Differences<Manifest> {
    return differences(expected, this.dependencies());
  }

  /** Writes an empty object of every class at each earlier minor version, and lets any error through. */
  checkBackports({ useManifest = false } = {}): void {
    for (const type of this.#all()) {
      const { name, version } = type.definition;
      const manifest = useManifest ? this.registry.manifestFor(name) : undefined;
      const [major, newest] = parseVersion(version);
      for (let minor = 0; minor <= newest; minor++) new type().toPrimitive({ version: `${major}.${minor}`, manifest });
    }
  }

  /** Throws unless, down each table, the parent's versions rise and the child's never fall. */
  checkRelationshipOrder(): void {
    for (const { definition } of this.#all()) {
      for (const [field, table = []] of Object.entries(definition.relationships)) {
        for (const [index, [parent, child]] of table.entries()) {
          const [lastParent, lastChild] = table[index - 1] ?? ["0.0", "0.0"];
          if (compareVersions(lastParent, parent) < 0 && compareVersions(lastChild, child) <= 0) continue;
          const message = `The relationship ${parent} -> ${child} of ${definition.name}.${field} is out of order.`;
          throw new AssertionError({ message });
        }
      }
    }
  }

  #newest(): Definition[] {
    return this.registry.names().map((name) => this.registry.classFor(name).definition);
  }

  #all(): AnyClass[] {
    return this.registry.names().flatMap((name) => this.registry.versionsOf(name));
  }
}

function differences<T>(expected: Record<string, T>, actual: Record<string, T>): Differences<T> {
  const names = Object.keys({ ...expected, ...actual });
  const differing = names.filter((name) => !isDeepStrictEqual(own(expected, name), own(actual, name)));
  const side = (of: Record<string, T>) => Object.fromEntries(differing.map((name) => [name, own(of, name) ?? null]));
  return { expected: side(expected), actual: side(actual) };
}
