import { type Listed, type Section, typeNameOf } from "./namespaces.js";

function formerNames({ formerly = [], group, name }: Listed): { group: string; name: string }[] {
  return formerly.map((old) => ({ group: old.group ?? group, name: old.name?.replaceAll("-", "_") ?? name }));
}

function isPlain(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null) return typeof value === "string" || typeof value === "boolean";
  const container = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return container && Object.values(value).every(isPlain);
}

/** What JSON cannot hold, such as the value of a custom type, is given as a file would give it. */
function plain({ type, multi }: Listed, value: unknown): unknown {
  if (value === undefined || isPlain(value)) return value ?? null;
  return multi ? [value].flat().map((item) => type.format(item)) : type.format(value);
}

function optionData(member: Listed): object {
  const { type, deprecated } = member;
  return {
    advanced: member.advanced ?? false,
    choices: (type.choices ?? []).map(({ value, description = null }) => [value, description]),
    default: plain(member, member.default),
    deprecated_for_removal: deprecated !== undefined,
    deprecated_opts: formerNames(member),
    deprecated_reason: deprecated?.reason ?? null,
    deprecated_since: deprecated?.since ?? null,
    dest: member.dest,
    help: member.help ?? null,
    max: type.max ?? null,
    metavar: member.metavar ?? null,
    min: type.min ?? null,
    mutable: member.mutable ?? false,
    name: member.name,
    namespace: member.namespace,
    positional: member.positional ?? false,
    required: member.required ?? false,
    sample_default: plain(member, member.sampleDefault),
    secret: member.secret ?? false,
    short: member.short ?? null,
    type: typeNameOf(member),
  };
}

function sectionData({
  help = "",
  dynamicGroupOwner = "",
  driverOption = "",
  members,
  driverMembers,
}: Section): object {
  const ofDrivers = new Set([...driverMembers.values()].flat());
  const drivers = {
    driver_option: driverOption,
    driver_opts: Object.fromEntries(driverMembers),
    dynamic_group_owner: dynamicGroupOwner,
  };
  return {
    ...(members.length > 0 && drivers),
    help,
    opts: members.map(optionData),
    standard_opts: members.map(({ name }) => name).filter((name) => !ofDrivers.has(name)),
  };
}

/** The sample for deployment tools, to be written as JSON or YAML. */
export function sampleData(sections: readonly Section[], generatorOptions: object): object {
  const deprecated = new Map<string, object[]>();
  for (const member of sections.flatMap(({ members }) => members)) {
    for (const { group, name } of formerNames(member)) {
      const replacement = { name, replacement_group: member.group, replacement_name: member.name };
      deprecated.set(group, [...(deprecated.get(group) ?? []), replacement]);
    }
  }
  return {
    deprecated_options: Object.fromEntries(deprecated),
    generator_options: generatorOptions,
    options: Object.fromEntries(sections.map((section) => [section.name, sectionData(section)])),
  };
}
