import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../parser/input-error.js";

/**
 * Puts `after` in the place of `before` in one step, keeping the file's mode and owner and any symbolic link to it.
 * Throws an InputError, and leaves the file alone, if it cannot be written or no longer holds `before`.
 */
export function writeAtomically(file: string, name: string, before: Uint8Array, after: Uint8Array): void {
  let temporary: string | undefined;
  try {
    const target = fs.realpathSync(file);
    fs.accessSync(target, fs.constants.W_OK);
    temporary = join(dirname(target), `.specproof-${randomUUID()}.tmp`);
    writeLike(temporary, after, fs.statSync(target));
    if (!fs.readFileSync(target).equals(before)) throw new Error("it changed while it was being linted");
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary) fs.rmSync(temporary, { force: true });
    throw new InputError(
      `Cannot fix ${name}: ${error instanceof Error ? error.message : error}. It is left as it was.`,
    );
  }
}

function writeLike(file: string, bytes: Uint8Array, { mode, uid, gid }: fs.Stats): void {
  const descriptor = fs.openSync(file, "wx", 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    try {
      fs.fchownSync(descriptor, uid, gid);
    } catch {
      // Only root may give a file away. For anyone else it becomes their own, as when an editor saves it.
    }
    fs.fchmodSync(descriptor, mode & 0o7777);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
