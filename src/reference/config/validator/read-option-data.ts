import { parse } from "yaml";
import { messageOf } from "../../thrown.js";
import { ConfigError } from "../errors.js";
import { readBytes } from "../files.js";
import type { Listed, Section } from "../generator/namespaces.js";
import { memberOf } from "../group.js";
import { decode } from "../ini.js";
import * as types from "../types/index.js";
import type { ValueType } from "../types/value-type.js";
import { validate } from "./oslo-option-data.validator.js";

interface OptionData {
  name: string;
  dest?: string;
  type?: string;
  default?: unknown;
  min?: number | null;
  max?: number | null;
  choices?: unknown[][];
  required?: boolean;
  secret?: boolean;
  deprecated_for_removal?: boolean;
  deprecated_opts?: { name: string; group: string }[];
}

interface SampleData {
  options: Record<string, { opts: OptionData[]; dynamic_group_owner?: string; driver_opts?: Record<string, string[]> }>;
}

/** The data gives only a type's name, bounds and choices. What it leaves unsaid is taken in its widest sense. */
function typeOf({ type, min, max, choices = [] }: OptionData): ValueType<unknown> {
  const bounds = { min: min ?? undefined, max: max ?? undefined };
  const values = choices.length > 0 ? choices.map(([value]) => value) : undefined;
  const known = [
    types.boolean(),
    types.list(),
    types.dict(),
    types.ipAddress(),
    types.hostname(),
    types.hostAddress(),
    types.hostDomain(),
    types.uri(),
  ];
  if (type === "floating point value") return types.float(bounds);
  if (type === "integer value" || type === "port value") {
    return types.integer({ ...bounds, choices: values?.map(Number) });
  }
  return known.find(({ name }) => name === type) ?? types.string({ choices: values?.map(String), ignoreCase: true });
}

function memberFrom(group: string, data: OptionData): Listed {
  const member = memberOf(group, data.name, {
    name: data.name,
    dest: data.dest,
    type: typeOf(data),
    multi: data.type === "multi valued" || (Array.isArray(data.default) && data.type !== "list value"),
    default: data.default ?? undefined,
    required: data.required,
    secret: data.secret,
    formerly: data.deprecated_opts,
    deprecated: data.deprecated_for_removal ? {} : undefined,
  });
  return { ...member, namespace: "" };
}

/** Reads back the options of a sample in YAML or JSON. */
export function readOptionData(file: string): Section[] {
  const text = decode(readBytes(file), file);
  const refuse = (problem: string): ConfigError =>
    new ConfigError("ConfigFileParseError", `${file} is not the generator's YAML or JSON: ${problem}`);
  let data: unknown;
  try {
    data = parse(text, { version: "1.1", logLevel: "error", maxAliasCount: 10_000 });
  } catch (error) {
    throw refuse(messageOf(error).replace(/:\n.*/s, "."));
  }
  if (!validate<SampleData>(data)) {
    const [first] = validate.errors ?? [];
    throw refuse(`${first?.instancePath || "it"} ${first?.message}.`);
  }
  return Object.entries(data.options).map(([name, section]) => ({
    name,
    dynamicGroupOwner: section.dynamic_group_owner,
    driverMembers: new Map(Object.entries(section.driver_opts ?? {})),
    members: section.opts.map((option) => memberFrom(name, option)),
  }));
}
