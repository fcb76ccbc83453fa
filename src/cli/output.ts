import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../parser/input-error.js";
import { stringifyJson } from "../parser/json.js";

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EEXIST: "a part of its path is a file",
  ENOTDIR: "a part of its path is a file",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

function writing(file: string, work: () => void): void {
  try {
    work();
  } catch (cause) {
    if (!(cause instanceof Error) || !("code" in cause)) throw cause;
    throw new InputError(`Cannot write ${file}: ${REASONS[String(cause.code)] ?? cause.message}.`, { cause });
  }
}

/** Makes the file's folder, and fails now rather than after a long run if the file cannot be written. */
export function prepareOutput(file: string): void {
  writing(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new InputError(`Cannot write ${file}: it is a folder.`);
    accessSync(stats ? file : dirname(file), constants.W_OK);
  });
}

/** Replaces a file whole or not at all. A device or a pipe is simply written to. */
export function writeOutput(file: string, text: string): void {
  prepareOutput(file);
  writing(file, () => {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) return writeFileSync(file, text);
    const target = existsSync(file) ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text, { mode: stats?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function jsonText(value: unknown): string {
  return `${stringifyJson(value, 2)}\n`;
}

/** Prints why a part of the job could not be done, and makes the exit status 2. */
export function reportInputErrors(errors: InputError[]): void {
  for (const { message } of errors) console.error(`specproof: ${message}`);
  if (errors.length > 0) process.exitCode = 2;
}

/** Makes the exit status 1, unless it is already worse. */
export function markFailed(): void {
  process.exitCode ||= 1;
}
