import { isJsonObject, type Json, type JsonObject, mapValues } from "../json.js";
import { didYouMean } from "../nearest.js";
import type { DataPath } from "../schema-faults.js";
import { CaseFault } from "./fault.js";
import {
  isPartlyUnknown,
  isPatternObject,
  Matcher,
  NOT_YET_KNOWN,
  type Pattern,
  type Test,
  TYPE_NAMES,
  testsIn,
  writtenForm,
} from "./pattern.js";
import { compileUserSchema } from "./user-schema.js";

/** A case's variables. What is in them is never evaluated again, so an adapter's answer cannot become a matcher. */
export type Scope = Map<string, Pattern>;

/** Other languages' anchors and classes, which JavaScript would take for plain letters. */
const FOREIGN_SYNTAX = /\\[AZz]|\[:[a-z]{4,6}:\]/;

/** Each makes a test of its argument, or throws an Error that says what the argument must be. */
const MATCHERS: Record<string, (argument: Pattern) => Test> = {
  $partial(pattern) {
    if (typeof pattern !== "object" || pattern === null) throw new Error("it takes a mapping or a list");
    return { kind: "partial", pattern };
  },
  $unordered(items) {
    if (!Array.isArray(items)) throw new Error("it takes a list");
    return { kind: "unordered", items };
  },
  $match(source) {
    if (typeof source !== "string") throw new Error("it takes a regular expression, as a string");
    const [foreign] = source.replace(/\\[^AZz]/g, "").match(FOREIGN_SYNTAX) ?? [];
    if (foreign) throw new Error(`JavaScript's expressions have no ${foreign}. Use ^, $ and classes such as [0-9]`);
    // Unicode mode refuses needless escapes such as \-, which are common, so only \p{…} and \u{…} turn it on.
    return { kind: "match", regex: new RegExp(source, /\\[pPu]\{/.test(source) ? "u" : "") };
  },
  $type(argument) {
    const names = (Array.isArray(argument) ? argument : [argument]).map((name) => name ?? "null");
    const types = TYPE_NAMES.filter((type) => names.includes(type));
    if (types.length === 0 || types.length < names.length) throw new Error(`the types are ${TYPE_NAMES.join(", ")}`);
    return { kind: "type", types };
  },
  $schema(argument) {
    const schema = writtenForm(argument);
    if (!isJsonObject(schema)) throw new Error("it takes a JSON Schema, as a mapping");
    return { kind: "schema", check: compileUserSchema(schema) };
  },
  $error: (type) => ({ kind: "error", type }),
};

const SOURCES = ["$var", "$literal", "$sample"];

/** Whether a value is `{$var: …}`, `{$literal: …}` or `{$sample: …}`. */
function isSource(value: Json): boolean {
  return isJsonObject(value) && SOURCES.some((key) => Object.hasOwn(value, key));
}

/** Fills in the variables and makes the matchers. `path` leads to the expression, for the CaseFault that it may throw. */
export function evaluate(expression: Json, scope: Scope, path: DataPath): Pattern {
  if (Array.isArray(expression)) return expression.map((item, index) => evaluate(item, scope, [...path, index]));
  if (!isJsonObject(expression)) return expression;
  const keys = Object.keys(expression);
  const special = keys.filter((key) => key.startsWith("$"));
  if (special.length === 0) return mapValues(expression, (item, key) => evaluate(item, scope, [...path, key]));

  const known = [...SOURCES, ...Object.keys(MATCHERS)];
  for (const key of special) {
    const fault = (message: string): CaseFault => new CaseFault(message, [...path, key], true);
    if (!known.includes(key)) {
      throw fault(`Unknown key "${key}".${didYouMean(key, known) || " Put data with such keys under $literal."}`);
    }
    if (keys.length > (SOURCES.includes(key) ? 1 : special.length))
      throw fault(`${key} cannot stand beside other keys.`);
  }
  if (expression.$literal !== undefined) return expression.$literal;
  if (expression.$var !== undefined) return readVariable(expression.$var, scope, [...path, "$var"]);
  // A sample that was found is a $literal by now, and one that was not has been reported.
  if (expression.$sample !== undefined) return NOT_YET_KNOWN;
  return makeMatcher(expression, scope, path);
}

/** In a schema, `$ref` and the like are its own. Only variables and samples are filled in. */
function evaluateSchema(schema: Json, scope: Scope, path: DataPath): Pattern {
  if (isSource(schema)) return evaluate(schema, scope, path);
  if (Array.isArray(schema)) return schema.map((item, index) => evaluateSchema(item, scope, [...path, index]));
  return isJsonObject(schema) ? mapValues(schema, (item, key) => evaluateSchema(item, scope, [...path, key])) : schema;
}

function makeMatcher(expression: JsonObject, scope: Scope, path: DataPath): Matcher {
  const parts = mapValues(expression, (argument, key) =>
    (key === "$schema" ? evaluateSchema : evaluate)(argument, scope, [...path, key]),
  );
  const tests = Object.entries(parts).flatMap(([key, argument]): Test[] => {
    // Until its argument is known, any test will do to show that this is a matcher.
    if (key === "$schema" ? isPartlyUnknown(argument) : argument === NOT_YET_KNOWN)
      return [{ kind: "partial", pattern: argument }];
    try {
      const make = MATCHERS[key];
      return make ? [make(argument)] : [];
    } catch (error) {
      throw new CaseFault(`${key} is faulty: ${error instanceof Error ? error.message : error}.`, [...path, key]);
    }
  });
  return new Matcher(tests, writtenForm(parts));
}

/** As `evaluate`, for a place where only data may stand. */
export function evaluateData(expression: Json, scope: Scope, path: DataPath): Json {
  return dataOf(evaluate(expression, scope, path), path);
}

export function dataOf(pattern: Pattern, path: CaseFault["place"]): Json {
  if (testsIn(pattern).next().done) return writtenForm(pattern);
  throw new CaseFault("A matcher cannot be sent: it belongs in expect or error. Put such data under $literal.", path);
}

/** Reads `name.key.0`. A key may have dots of its own, as `versioned_object.data` has. */
export function readVariable(reference: Json, scope: Scope, place: CaseFault["place"]): Pattern {
  if (typeof reference !== "string") throw new CaseFault("$var takes a variable's name, such as info.data.0.", place);
  const [name = "", ...parts] = reference.split(".");
  const value = scope.get(name);
  if (value === undefined) throw new CaseFault(`Unknown variable "${name}".${didYouMean(name, scope.keys())}`, place);

  let current: Pattern = value;
  for (let at = 0; at < parts.length && current !== NOT_YET_KNOWN; ) {
    const children = new Map<string, Pattern>(
      Array.isArray(current) || isPatternObject(current) ? Object.entries(current) : [],
    );
    const length = parts.slice(at).findIndex((_, extra) => children.has(parts.slice(at, at + extra + 1).join("."))) + 1;
    const child = children.get(parts.slice(at, at + length).join("."));
    if (length === 0 || child === undefined) {
      const key = parts[at] ?? "";
      const owner = [name, ...parts.slice(0, at)].join(".");
      throw new CaseFault(`The variable "${owner}" has no "${key}".${didYouMean(key, children.keys())}`, place);
    }
    current = child;
    at += length;
  }
  return current;
}

/** The scope that a case starts with. Each variable can use those before it. */
export function initialScope(variables: JsonObject): Scope {
  const scope: Scope = new Map();
  for (const [name, value] of Object.entries(variables)) scope.set(name, evaluate(value, scope, ["let", name]));
  return scope;
}
