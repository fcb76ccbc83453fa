import type { ErrorObject } from "ajv";
import { didYouMean } from "./nearest.js";

/** Keys and indexes, from the top of some data. */
export type DataPath = readonly (string | number)[];

export interface SchemaFault {
  path: DataPath;
  message: string;
  /** The fault is the last key of `path`, not its value. */
  inKey?: boolean;
}

const TYPE_NAMES: Record<string, string> = {
  array: "a list",
  object: "a mapping",
  integer: "an integer",
  null: "null",
};

/** ajv's errors, as sentences. `whole` is what to call the top of the data. Unknown keys come first. */
export function describeSchemaErrors(errors: ErrorObject[] | null | undefined, whole: string): SchemaFault[] {
  const telling = (errors ?? []).filter((error) => !["if", "anyOf", "oneOf", "propertyNames"].includes(error.keyword));
  const faults = telling.map((error) => describe(error, whole));
  return faults.sort((a, b) => Number(b.inKey ?? false) - Number(a.inKey ?? false));
}

function describe(error: ErrorObject, whole: string): SchemaFault {
  const path = error.instancePath
    .split("/")
    .slice(1)
    .map((part) => part.replaceAll("~1", "/").replaceAll("~0", "~"));
  const place = path.length > 0 ? `"${path.join(".")}"` : whole;
  const fault = (rest: string): SchemaFault => ({ path, message: `${capitalised(place)} ${rest}.` });
  switch (error.keyword) {
    case "additionalProperties": {
      const key: string = error.params.additionalProperty;
      const known = Object.keys(error.parentSchema?.properties ?? {});
      const hint = didYouMean(key, known) || ` The keys are ${known.join(", ")}.`;
      return { path: [...path, key], inKey: true, message: `Unknown key "${key}" in ${place}.${hint}` };
    }
    case "required":
      return fault(`needs the key "${error.params.missingProperty}"`);
    case "type": {
      const types: string[] = [error.params.type].flat();
      return fault(`must be ${types.map((type) => TYPE_NAMES[type] ?? `a ${type}`).join(" or ")}`);
    }
    case "const":
      return fault(`must be ${JSON.stringify(error.params.allowedValue)}`);
    case "enum":
      return fault(`must be one of ${error.params.allowedValues.join(", ")}`);
    case "minItems":
    case "minLength":
    case "minProperties":
      if (error.params.limit === 1) return fault("must not be empty");
  }
  const key = error.propertyName === undefined ? "" : `has the key "${error.propertyName}", which `;
  return fault(key + error.message);
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
