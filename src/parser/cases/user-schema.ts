import type { Ajv, Options } from "ajv";
import { type Json, type JsonObject, stringifyJson, withoutBigints } from "../json.js";
import { requireLazily } from "../package.js";

/** Says why a value does not fit, or gives undefined if it does. */
export type SchemaCheck = (value: Json) => string | undefined;

// An unknown keyword or format is refused: a misspelt one would check nothing, and the case would pass.
const OPTIONS: Options = { strict: false, strictSchema: true, addUsedSchema: false, ownProperties: true };
const validators = new Map<string, Ajv>();
const checks = new Map<string, SchemaCheck>();

function validatorFor(dialect: Json | undefined): Ajv {
  const year = /\/draft\/(2019|2020)-/.exec(String(dialect))?.[1] ?? "ajv";
  let ajv = validators.get(year);
  if (!ajv) {
    const Validator: typeof Ajv = requireLazily(`ajv/dist/${year}.js`);
    ajv = new Validator(OPTIONS);
    requireLazily("ajv-formats")(ajv);
    validators.set(year, ajv);
  }
  return ajv;
}

/** Compiles the argument of `$schema`: draft 7, unless it names 2019-09 or 2020-12. Throws if it is not valid. */
export function compileUserSchema(schema: JsonObject): SchemaCheck {
  const key = stringifyJson(schema);
  const known = checks.get(key);
  if (known) return known;
  if (schema.$async) throw new Error("$async is not supported");
  const ajv = validatorFor(schema.$schema);
  const validate = ajv.compile(JSON.parse(key));
  const check: SchemaCheck = (value) =>
    validate(withoutBigints(value)) ? undefined : ajv.errorsText(validate.errors, { dataVar: "value" });
  checks.set(key, check);
  return check;
}
