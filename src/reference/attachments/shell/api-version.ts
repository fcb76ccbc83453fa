import { CommandError } from "./errors.js";

/** The minor number of the newest API version, all of which start with `3.`. */
const LATEST = 70;

/** The minor number of a version such as `3.27`. One that is too new gives the newest, and a warning. */
export function readApiVersion(text = `3.${LATEST}`): { version: number; warning: string } {
  const match = /^3(?:\.(0|[1-9]\d*))?$/.exec(text);
  if (!match) throw new CommandError(`"${text}" is not an API version. Use one from 3.0 to 3.${LATEST}.`);
  const version = Number(match[1] ?? 0);
  if (version <= LATEST) return { version, warning: "" };
  return { version: LATEST, warning: `WARNING: There is no API version ${text} yet, so 3.${LATEST} is used.\n` };
}
