import { InvalidArgumentError } from "commander";
import { InputError } from "../parser/input-error.js";

/** For an option that may be given several times. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** For an option that takes one value, where commander would drop all but the last in silence. */
export function single(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("The option can be given only once.");
  if (value === "") throw new InvalidArgumentError("It is empty.");
  return value;
}

/** `--results *.json` gives the option one file, and the others would be read as documents. */
export function refuseJsonPaths(paths: string[], option: string): void {
  const stray = paths.find((path) => /\.json$/i.test(path));
  if (stray !== undefined) throw new InputError(`${stray} is not a document. Write ${option} before each file.`);
}
