import { ValueError } from "./errors.js";

/** The version of each class that a peer knows, by the class's name. */
export type Manifest = Readonly<Record<string, string>>;

export function isVersion(value: unknown): value is string {
  return typeof value === "string" && /^\d{1,9}\.\d{1,9}(\.\d{1,9})?$/.test(value);
}

export function parseVersion(version: string): [major: number, minor: number, revision: number] {
  if (!isVersion(version)) throw new ValueError(`"${version}" is not a version such as 1.2 or 1.2.3.`);
  const [major = 0, minor = 0, revision = 0] = version.split(".").map(Number);
  return [major, minor, revision];
}

/** Negative when `a` is the older. 1.10 is newer than 1.9. */
export function compareVersions(a: string, b: string): number {
  const [x, y] = [parseVersion(a), parseVersion(b)];
  return x[0] - y[0] || x[1] - y[1] || x[2] - y[2];
}

/** Whether a class at version `current` can read what was written at `written`. */
export function canRead(current: string, written: string): boolean {
  return parseVersion(current)[0] === parseVersion(written)[0] && compareVersions(current, written) >= 0;
}

export function older(a: string, b: string): string {
  return compareVersions(a, b) <= 0 ? a : b;
}
