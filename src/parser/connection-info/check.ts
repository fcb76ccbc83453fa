import type { ErrorObject } from "ajv";
import type { Fault } from "../fixtures/rules.js";
import { isJsonObject, type Json, type JsonObject, parseJson, stringifyJson, withoutBigints } from "../json.js";
import { isPlaceholder, MAX_DEPTH, type Outline, type Reading } from "../samples/reading.js";
import { bundledValidator, type ConnectionSchemas, ownValidator } from "./schemas.js";

/** `pointer` is a JSON Pointer into the sample's value. */
export type Problem = Fault & { pointer: string };

const KEY = "driver_volume_type";

/** A value in a sample, with where it is written. */
interface Place {
  value: Json | undefined;
  pointer: string;
  offset: number;
  placeholder: boolean;
}

type Outlines = Map<Json | undefined, Outline> | undefined;

/** Checks each `connection_info` in a sample, however deep. Gives undefined when there is none. */
export function checkConnectionInfo({ value, outlines }: Reading, schemas: ConnectionSchemas): Problem[] | undefined {
  const found: [JsonObject, Place][] = [];
  const search = (place: Place, depth: number): void => {
    const held = typeof place.value === "string" ? embeddedJson(place.value) : place.value;
    if (typeof held !== "object" || held === null || depth > MAX_DEPTH) return;
    const here = { ...place, value: held };
    if (isJsonObject(held) && Object.hasOwn(held, KEY)) found.push([held, here]);
    // Nova repeats the type inside the data, which is no second connection.
    const keys = Object.keys(held).filter((key) => key !== "data" || !Object.hasOwn(held, KEY));
    for (const key of keys) search(step(here, key, outlines), depth + 1);
  };
  search({ value, pointer: "", offset: outlines?.get(value ?? null)?.offset ?? 0, placeholder: false }, 0);
  if (found.length === 0) return undefined;
  return found.flatMap(([info, place]) => problemsOf(info, place, outlines, schemas));
}

/** Databases and APIs often hold a `connection_info` as a string of JSON. */
function embeddedJson(text: string): Json | undefined {
  if (!text.startsWith("{") || !text.includes(KEY) || text.split(/[{[]/).length > MAX_DEPTH) return undefined;
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function step({ value, pointer, offset }: Place, key: string, outlines: Outlines): Place {
  const member = outlines?.get(value)?.members.get(key);
  return {
    value: Array.isArray(value) ? value[Number(key)] : isJsonObject(value) ? value[key] : undefined,
    pointer: `${pointer}/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`,
    offset: member?.offset ?? offset,
    placeholder: member?.placeholder ?? false,
  };
}

function problemsOf(info: JsonObject, place: Place, outlines: Outlines, schemas: ConnectionSchemas): Problem[] {
  const type = info[KEY];
  if (typeof type !== "string") return [];
  const own = ownValidator(type, schemas);
  const validate = own ?? bundledValidator(type);
  // Cinder's attachments put the data beside the type. Such a sample seldom shows all of it.
  const flat = !own && !Object.hasOwn(info, "data") && Object.keys(info).length > 1;
  if (!validate || validate(withoutBigints(flat ? { data: info } : info))) return [];

  const problems = (validate.errors ?? []).flatMap((error) => {
    const keys = error.instancePath.split("/").slice(flat ? 2 : 1);
    const path = keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
    const at = path.reduce((outer, key) => step(outer, key, outlines), place);
    if (isExcused(error, at, outlines) || (flat && error.keyword === "required")) return [];
    const message = `In this ${type} connection, ${describe(error, path)}.`;
    return [{ pointer: at.pointer, message, offset: at.offset, length: 1 }];
  });
  return [...new Map(problems.map((problem) => [problem.message, problem])).values()];
}

/** These only sum up other errors. */
const SUMMARIES = ["if", "propertyNames"];
const ABOUT_MISSING = ["required", "dependencies", "dependentRequired", "minItems", "minProperties", "anyOf", "oneOf"];

function isExcused(error: ErrorObject, at: Place, outlines: Outlines): boolean {
  if (SUMMARIES.includes(error.keyword) || at.placeholder) return true;
  const shown = error.propertyName ?? error.params.additionalProperty ?? at.value;
  if (typeof shown === "string" && standsIn(shown)) return true;
  const isAboutKeys = ABOUT_MISSING.includes(error.keyword) || error.propertyName !== undefined;
  return isAboutKeys && outlines?.get(at.value)?.open === true;
}

/** Besides the usual placeholders, a name in capitals or a phrase such as "target WWPN 1". */
function standsIn(text: string): boolean {
  return isPlaceholder(text) || /^(?=.*[G-Z_])[A-Z][A-Z\d_]{2,}$/.test(text) || /^[a-z]+ \w|ww(?:p?n)|xxx/i.test(text);
}

function describe(error: ErrorObject, path: string[]): string {
  const subject = path.join(".") || "the object";
  const { keyword, params, parentSchema, propertyName } = error;
  if (keyword === "required") return `${subject} lacks "${params.missingProperty}"`;
  if (keyword === "additionalProperties") return `${subject} cannot have "${params.additionalProperty}"`;
  const shown = stringifyJson(propertyName ?? error.data);
  const instead = shown.length > 60 ? "" : `, not ${shown}`;
  const name = propertyName === undefined ? subject : `each key of ${subject}`;
  if (keyword === "enum") return `${name} must be one of ${stringifyJson(params.allowedValues).slice(1, -1)}${instead}`;
  if (keyword === "type") return `${name} must be of type ${[params.type].flat().join(" or ")}${instead}`;
  const expected = keyword === "pattern" && /^an? /.test(parentSchema?.description) && parentSchema?.description;
  return `${name} ${expected ? `must be ${expected}` : error.message}${instead}`;
}
