import { InputError } from "../parser/input-error.js";
import { readSource } from "../parser/source.js";

/** The text of a file that linting can do without. One that is absent or unreadable is empty. */
export function readTextOrNothing(file: string): string {
  try {
    return readSource(file).text;
  } catch (error) {
    if (error instanceof InputError) return "";
    throw error;
  }
}
