import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { messageOf } from "../thrown.js";
import { ConfigError } from "./errors.js";

/** What the library knows of the process. It reads none of this for itself. */
export interface Surroundings {
  /** Such as `process.env`. Without it, no variable is read. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Such as `os.homedir()`. Without it, `~` is not expanded and no home folder is searched. */
  home?: string;
  /** Where relative paths start. By default, the current folder. */
  cwd?: string;
  /** The system's folder of settings. By default, `/etc`. */
  etc?: string;
  /** Refuses any path that is not under this folder. Symbolic links in the folder are trusted. */
  within?: string;
}

/** Makes a path absolute. Every path that the library opens or looks for comes through here. */
export function locate(path: string, { home, cwd = ".", within }: Surroundings): string {
  const absolute = resolve(cwd, home !== undefined && /^~(\/|$)/.test(path) ? join(home, path.slice(1)) : path);
  const route = within === undefined ? "" : relative(within, absolute);
  if (route.split(sep)[0] === ".." || isAbsolute(route)) {
    throw new ConfigError("NotAllowedError", `${path} is outside the folder that may be used.`);
  }
  return absolute;
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

export function readBytes(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    const code = codeOf(error);
    if (code === "ENOENT") throw new ConfigError("ConfigFilesNotFoundError", `${file} does not exist.`);
    if (code === "EACCES") throw new ConfigError("ConfigFilesPermissionDeniedError", `${file} may not be read.`);
    const problem = code === "EISDIR" ? "it is a folder" : messageOf(error);
    throw new ConfigError("ConfigFileParseError", `${file} cannot be read: ${problem}.`);
  }
}

/** The `*.conf` files of a folder, by name. As in a shell, `*` does not match a leading dot. */
export function listConfigFiles(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => name.endsWith(".conf") && !name.startsWith("."));
    return names.sort().map((name) => join(folder, name));
  } catch (error) {
    if (codeOf(error) === "EACCES") {
      throw new ConfigError("ConfigFilesPermissionDeniedError", `${folder} may not be read.`);
    }
    throw new ConfigError("ConfigDirNotFoundError", `${folder} is not a folder.`);
  }
}

/** The folders where a project's files are looked for, the most personal first. */
export function standardFolders(project: string | undefined, { home, etc = "/etc", env }: Surroundings): string[] {
  if (project === undefined) return home ? [home, etc] : [etc];
  const snaps = [env?.SNAP_COMMON, env?.SNAP].flatMap((snap) => (snap ? [join(snap, "etc", project)] : []));
  return [...(home ? [join(home, `.${project}`), home] : []), join(etc, project), etc, ...snaps];
}

export function findIn(folders: readonly string[], name: string, surroundings: Surroundings): string | undefined {
  return folders.map((folder) => locate(join(folder, name), surroundings)).find((path) => existsSync(path));
}
