import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, sep } from "node:path";
import type { Ignore } from "ignore";
import { InputError } from "./input-error.js";
import { requireLazily } from "./package.js";
import { isWithin, pathFrom } from "./paths.js";
import { ancestors } from "./root.js";
import { readSource } from "./source.js";

export const DOCUMENT_EXTENSION = /\.(?:rst|rest|md|markdown)$/i;
export const NEVER_SEARCHED = /^(?:\..*|node_modules|specproof-out)$/;

export interface DiscoveryOptions {
  root: string;
  cwd: string;
  /** Patterns as in `.gitignore`, from the root. */
  ignore?: string[] | undefined;
}

/** Ignore patterns, and the folder that they count from. */
interface Rules {
  base: string;
  patterns: Ignore;
}

function rulesOf(base: string, patterns: string | string[]): Rules {
  const ignore: (options: { ignorecase: boolean }) => Ignore = requireLazily("ignore");
  return { base, patterns: ignore({ ignorecase: false }).add(patterns) };
}

function gitignoreIn(folder: string): Rules[] {
  const file = join(folder, ".gitignore");
  return statOf(file)?.isFile() ? [rulesOf(folder, readSource(file).text)] : [];
}

/** As in git, the last rules that have an opinion decide. */
function isIgnored(path: string, isFolder: boolean, rules: Rules[]): boolean {
  let ignored = false;
  for (const { base, patterns } of rules) {
    if (base === path || !isWithin(base, path)) continue;
    const verdict = patterns.test(pathFrom(base, path) + (isFolder ? "/" : ""));
    if (verdict.ignored || verdict.unignored) ignored = verdict.ignored;
  }
  return ignored;
}

/** The rules from above a named folder, less any that would drop the folder itself. */
function inheritedRules(folder: string, { root, ignore }: DiscoveryOptions): Rules[] {
  const top = ancestors(folder).find((above) => existsSync(join(above, ".git"))) ?? root;
  const above = ancestors(folder).filter((each) => each !== folder && isWithin(top, each));
  const rules = [...above.reverse().flatMap(gitignoreIn), ...(ignore?.length ? [rulesOf(root, ignore)] : [])];
  return rules.filter((each) => !isIgnored(folder, true, [each]));
}

/** Undefined for a missing file, and for a link that dangles or loops. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** `join`, without the cost of normalising what is normal already. */
function below(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

function entriesOf(folder: string, cwd: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (cause) {
    throw new InputError(`Cannot list the folder ${pathFrom(cwd, folder)}: check its permissions.`, { cause });
  }
}

/**
 * The files that are named outright, and the documents in the named folders, as sorted absolute paths.
 * A file that several links lead to counts once, under its own name if that is among them.
 */
export function discover(inputs: string[], options: DiscoveryOptions): string[] {
  const seen = new Set<string>();
  const files: string[] = [];
  const links: (() => void)[] = [];

  function visit(path: string, real: string, isFolder: boolean, inherited: Rules[]): void {
    if (seen.has(real)) return;
    seen.add(real);
    if (!isFolder) return void files.push(path);
    const entries = entriesOf(path, options.cwd);
    const rules = entries.some(({ name }) => name === ".gitignore") ? [...inherited, ...gitignoreIn(path)] : inherited;
    for (const entry of entries) {
      const child = below(path, entry.name);
      const target = entry.isSymbolicLink() ? statOf(child) : entry;
      const folder = target?.isDirectory() ?? false;
      if (NEVER_SEARCHED.test(entry.name) || !(folder || DOCUMENT_EXTENSION.test(entry.name))) continue;
      if (isIgnored(child, folder, rules)) continue;
      if (!entry.isSymbolicLink()) {
        visit(child, below(real, entry.name), folder, rules);
        continue;
      }
      // A document's link that leads nowhere stays in the list, so that reading it reports the loss.
      const destination = target ? realpathSync(child) : child;
      // A link to a folder above is a loop, and would bring in folders that were not named.
      if (!isWithin(destination, real)) links.push(() => visit(child, destination, folder, rules));
    }
  }

  for (const input of inputs) {
    const stats = statOf(input);
    if (!stats) throw new InputError(`Cannot read ${pathFrom(options.cwd, input)}: there is no such file or folder.`);
    const rules = stats.isDirectory() ? inheritedRules(input, options) : [];
    visit(input, realpathSync(input), stats.isDirectory(), rules);
  }
  for (const follow of links) follow();
  return files.sort();
}
