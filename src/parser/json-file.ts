import type { ErrorObject } from "ajv";
import { InputError } from "./input-error.js";
import { isJsonObject, type Json, parseJson, withoutBigints } from "./json.js";
import { describeSchemaErrors } from "./schema-faults.js";
import { readDataText } from "./source.js";

interface Validator {
  (data: unknown): boolean;
  errors?: ErrorObject[] | null;
}

/** Reads a JSON file in any encoding that a document may have. `name` is its path as the user would write it. */
export function readJson(file: string, name: string): Json {
  const text = readDataText(file, name);
  try {
    return parseJson(text);
  } catch (error) {
    const reason = (error instanceof Error ? error.message : String(error)).replace(/[\s\p{Cc}]+/gu, " ");
    const offset = /position (\d+)/.exec(reason)?.[1];
    const line = offset && `:${text.slice(0, Number(offset)).split(/\r\n?|\n/).length}`;
    throw new InputError(`${name}${line ?? ""}: This is not valid JSON: ${reason}`);
  }
}

/** Reads a JSON file that must fit a schema. `what` names its kind, as in "the baseline". */
export function readCheckedJson<T>(file: string, name: string, what: string, validate: Validator): T {
  const data = readJson(file, name);
  if (validate(withoutBigints(data))) return data as T;
  if (isJsonObject(data) && typeof data.version === "number" && data.version > 1) {
    throw new InputError(`${name}: This file has format version ${data.version}, which needs a newer specproof.`);
  }
  throw new InputError(`${name}: ${describeSchemaErrors(validate.errors, what)[0]?.message}`);
}
