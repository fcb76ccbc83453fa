import type { Ajv, ErrorObject } from "ajv";
import { InputError } from "../input-error.js";
import { isJsonObject, type JsonObject, withoutBigints } from "../json.js";
import { requireLazily } from "../package.js";
import { validate as fibreChannel } from "./connection-fibre-channel.validator.js";
import { validate as iscsi } from "./connection-iscsi.validator.js";
import { validate as nfs } from "./connection-nfs.validator.js";
import { validate as nvmeof } from "./connection-nvmeof.validator.js";
import { validate as rbd } from "./connection-rbd.validator.js";

/** A project's own JSON Schemas of `connection_info`, by `driver_volume_type`. */
export type ConnectionSchemas = Record<string, JsonObject>;

export interface Validator {
  (data: unknown): unknown;
  errors?: ErrorObject[] | null | undefined;
}

const BUNDLED = new Map<string, Validator>(
  Object.entries({ fibre_channel: fibreChannel, iscsi, iser: iscsi, rbd, nfs, nvmeof, nvme: nvmeof }),
);

/** Case does not matter in a type, as in os-brick. */
export function bundledValidator(type: string): Validator | undefined {
  return BUNDLED.get(type.toLowerCase());
}

const compiled = new WeakMap<JsonObject, Validator>();

export function ownValidator(type: string, schemas: ConnectionSchemas): Validator | undefined {
  const schema = Object.entries(schemas).find(([name]) => name.toLowerCase() === type.toLowerCase())?.[1];
  if (!schema) return undefined;
  const validator = compiled.get(schema) ?? compile(type, schema);
  compiled.set(schema, validator);
  return validator;
}

function compile(type: string, schema: JsonObject): Validator {
  const draft = /\/draft\/(2019|2020)-/.exec(String(schema.$schema))?.[1];
  const { default: Compiler }: { default: typeof Ajv } = requireLazily(draft ? `ajv/dist/${draft}.js` : "ajv");
  const ajv = new Compiler({ allErrors: true, verbose: true, strict: false, validateFormats: false });
  const plain = withoutBigints(schema);
  try {
    return ajv.compile({ ...(isJsonObject(plain) && plain), $async: false });
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(`The schema for "${type}" under "connectionSchemas" is not valid: ${cause}`);
  }
}
