import { mapValues } from "../../../../src/parser/json.js";
import {
  defineGroup,
  type Group,
  multiOption,
  type Namespace,
  type Option,
  type Options,
  option,
  subcommand,
  types,
  type ValueType,
} from "../../../../src/reference/config/index.js";

interface TypeDeclaration {
  type?: keyof typeof TYPES;
  choices?: never[];
  regex?: string;
  ignore_case?: boolean;
  max_length?: number;
  quotes?: boolean;
  min?: number;
  max?: number;
  items?: TypeDeclaration;
  bounds?: boolean;
  version?: 4 | 6;
  schemes?: string[];
  table?: Record<string, unknown>;
}

interface Declaration extends TypeDeclaration {
  multi?: boolean;
  cli?: boolean;
  commands?: Record<string, Declarations>;
  default?: unknown;
  sample_default?: unknown;
  help?: string;
  required?: boolean;
  secret?: boolean;
  advanced?: boolean;
  mutable?: boolean;
  positional?: boolean;
  short?: string;
  metavar?: string;
  dest?: string;
  deprecated_name?: string;
  deprecated_group?: string;
  deprecated_opts?: { name: string; group?: string }[];
  deprecated_for_removal?: boolean;
  deprecated_since?: string;
  deprecated_reason?: string;
}

/** By `name` or `group.name`. */
export type Declarations = Record<string, Declaration>;

export interface NamespaceDeclaration {
  options?: Declarations;
  groups?: Record<string, { help?: string; dynamic_group_owner?: string; driver_option?: string }>;
  drivers?: Record<string, Record<string, Declarations>>;
  defaults?: Record<string, unknown>;
}

function lookUpIn(table: Record<string, unknown>, text: string): unknown {
  if (!Object.hasOwn(table, text)) throw new Error(`${text} is not in the table`);
  return table[text];
}

const TYPES = {
  string: ({ choices, regex, ignore_case, max_length, quotes }: TypeDeclaration): ValueType<unknown> => {
    const pattern = regex === undefined ? undefined : new RegExp(regex);
    return types.string({ choices, pattern, ignoreCase: ignore_case, maxLength: max_length, quotes });
  },
  boolean: types.boolean,
  integer: types.integer,
  float: ({ min, max }: TypeDeclaration): ValueType<unknown> => types.float({ min, max }),
  port: types.port,
  list: ({ items = {}, bounds }: TypeDeclaration): ValueType<unknown> => types.list(typeOf(items), { bounds }),
  dict: ({ items = {}, bounds }: TypeDeclaration): ValueType<unknown> => types.dict(typeOf(items), { bounds }),
  ip_address: types.ipAddress,
  hostname: types.hostname,
  host_address: types.hostAddress,
  host_domain: types.hostDomain,
  uri: ({ schemes, max_length }: TypeDeclaration): ValueType<unknown> => types.uri({ schemes, maxLength: max_length }),
  custom: ({ table = {} }: TypeDeclaration): ValueType<unknown> =>
    types.custom({ parse: (text) => lookUpIn(table, text) }),
};

function typeOf(declaration: TypeDeclaration): ValueType<unknown> {
  return TYPES[declaration.type ?? "string"](declaration);
}

function optionOf(declared: Declaration, name: string): Option {
  if (declared.commands) return subcommand(mapValues(declared.commands, optionsOf), { name });
  const { help, required, secret, advanced, mutable, positional, short, metavar, dest } = declared;
  const { deprecated_name, deprecated_group, deprecated_opts = [], deprecated_since, deprecated_reason } = declared;
  const renamed = (deprecated_name ?? deprecated_group) ? [{ name: deprecated_name, group: deprecated_group }] : [];
  const settings = {
    ...{ name, help, required, secret, advanced, mutable, positional, short, metavar, dest },
    // A case may give a default of the wrong type, to see it refused.
    default: (declared.default ?? undefined) as never,
    sampleDefault: declared.sample_default as never,
    formerly: [...deprecated_opts, ...renamed],
    deprecated: declared.deprecated_for_removal ? { since: deprecated_since, reason: deprecated_reason } : undefined,
  };
  return declared.multi ? multiOption(typeOf(declared), settings) : option(typeOf(declared), settings);
}

function optionsOf(declarations: Declarations): Options {
  return mapValues(declarations, optionOf);
}

export function splitName(fullName: string): [group: string, name: string] {
  const dot = fullName.indexOf(".");
  return dot < 0 ? ["DEFAULT", fullName] : [fullName.slice(0, dot), fullName.slice(dot + 1)];
}

/** A group of just this option, whose key is its name. */
export function groupOf(fullName: string, declared: Declaration, groups: NamespaceDeclaration["groups"] = {}): Group {
  const [group, name] = splitName(fullName);
  const { help, dynamic_group_owner, driver_option } = groups[group] ?? {};
  const settings = { help, dynamicGroupOwner: dynamic_group_owner, driverOption: driver_option };
  return defineGroup(group, optionsOf({ [name]: declared }), settings);
}

export function namespacesOf(declared: Record<string, NamespaceDeclaration>): Record<string, Namespace> {
  const everyOption = Object.values(declared).flatMap(({ options = {} }) => Object.entries(options));
  return mapValues(declared, ({ options = {}, groups, drivers = {}, defaults = {} }): Namespace => {
    return {
      groups: Object.entries(options).map(([name, option]) => groupOf(name, option, groups)),
      drivers: mapValues(drivers, (byName) => mapValues(byName, optionsOf)),
      changeDefaults(setDefault) {
        for (const [name, option] of everyOption) {
          if (Object.hasOwn(defaults, name)) setDefault(groupOf(name, option), splitName(name)[1], defaults[name]);
        }
      },
    };
  });
}
