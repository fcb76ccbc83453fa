import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isWithin } from "./paths.js";

export const SETTINGS_FILE = "specproof.config.json";

/** A folder and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

/**
 * The nearest folder at or above all the inputs that holds the settings or `.git`, else their common folder.
 * `settingsFile` is one that the user named. All paths are absolute.
 */
export function findRoot(inputs: string[], settingsFile?: string): string {
  const common = inputs
    .map((input) => (statSync(input, { throwIfNoEntry: false })?.isDirectory() ? input : dirname(input)))
    .reduce((a, b) => (isWithin(a, b) ? a : (ancestors(a).find((folder) => isWithin(folder, b)) ?? a)));
  const isRoot = (folder: string): boolean =>
    (settingsFile !== undefined && dirname(settingsFile) === folder) ||
    existsSync(join(folder, SETTINGS_FILE)) ||
    existsSync(join(folder, ".git"));
  return ancestors(common).find(isRoot) ?? common;
}
