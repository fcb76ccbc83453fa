// A fingerprint is the MD5 of a Python repr, so this file spells out what Python 3.11 prints.
import { createHash } from "node:crypto";
import type { Definition, MethodParameter } from "./definition.js";
import type { Field } from "./field.js";
import { wireName } from "./indirection.js";
import { repr, str, tuple } from "./python-repr.js";

const NO_DEFAULT = "<class 'oslo_versionedobjects.fields.UnspecifiedDefault'>";

/** The version, then a hash of what peers rely on: fields, remotable signatures and a list's child versions. */
export function fingerprint(definition: Definition, extraData: readonly unknown[]): string {
  const { version, fields, methods, classMethods, childVersions } = definition;
  const signatures = (of: Definition["methods"], ...implicit: string[]): [string, string][] =>
    Object.entries(of).map(([name, { parameters = [] }]) => [wireName(name), argSpec([...implicit, ...parameters])]);
  const parts = [
    sortedPairs(Object.entries(fields).map(([name, field]) => [name, fieldRepr(field, name)])),
    sortedPairs([...signatures(methods, "self"), ...signatures(classMethods, "cls", "context")]),
  ];
  if (childVersions) {
    const pairs = childVersions.map(([list, child]): [string, string] => [list, repr(child)]);
    parts.push(`OrderedDict(${pairs.length > 0 ? sortedPairs(pairs) : ""})`);
  }
  const text = tuple([...parts, ...extraData.map(repr)]);
  return `${version}-${createHash("md5").update(text).digest("hex")}`;
}

function sortedPairs(pairs: [name: string, text: string][]): string {
  const sorted = pairs.toSorted(([a], [b]) => (a < b ? -1 : 1));
  return `[${sorted.map(([name, text]) => tuple([repr(name), text])).join(", ")}]`;
}

function fieldRepr(field: Field, name: string): string {
  const { type, options } = field;
  const validValues = type.validValues ? `,valid_values=${type.validValues}` : "";
  return `${type.name}(default=${defaultText(field, name)},nullable=${repr(options.nullable ?? false)}${validValues})`;
}

function defaultText(field: Field, name: string): string {
  const given = field.options.default;
  if (given === undefined) return NO_DEFAULT;
  if (given === null) return "None";
  return field.type.pythonText?.(field.coerce(given, name)) ?? str(field.toPrimitive(given));
}

function argSpec(parameters: MethodParameter[]): string {
  const names = parameters.map((parameter) => (typeof parameter === "string" ? parameter : parameter.name));
  const starred = (stars: RegExp): string => repr(names.find((name) => stars.test(name))?.replace(/^\*+/, "") ?? null);
  const defaults = parameters.flatMap((parameter) => (typeof parameter === "string" ? [] : [repr(parameter.default)]));
  const parts = [
    `args=${repr(names.filter((name) => !name.startsWith("*")))}`,
    `varargs=${starred(/^\*\w/)}`,
    `keywords=${starred(/^\*\*/)}`,
    `defaults=${defaults.length > 0 ? tuple(defaults) : "None"}`,
  ];
  return `ArgSpec(${parts.join(", ")})`;
}
