import { CommandError } from "./errors.js";

/** The minor number of the newest API version, all of which start with `3.`. */
const LATEST = 70;

/** The minor number of a version such as `3.27`. */
export function readApiVersion(text = `3.${LATEST}`): number {
  const match = /^3(?:\.(0|[1-9]\d*))?$/.exec(text);
  const minor = Number(match?.[1] ?? 0);
  if (match && minor <= LATEST) return minor;
  throw new CommandError(`The API version "${text}" is not supported. Use one from 3.0 to 3.${LATEST}.`);
}
