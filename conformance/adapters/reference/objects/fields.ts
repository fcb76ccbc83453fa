import type { Json } from "../../../../src/parser/json.js";
import {
  defineField,
  type Field,
  type FieldOptions,
  fields,
  type ObjectRegistry,
  ValueError,
} from "../../../../src/reference/objects/index.js";
import { readValue } from "./values.js";

interface Described {
  type: string;
  nullable?: boolean;
  default?: Json;
  read_only?: boolean;
  of?: FieldNotation;
  values?: string[];
  transitions?: Record<string, string[]>;
  class?: string;
  subclasses?: boolean;
  name?: string;
  pattern?: string;
  prefix?: string;
}
export type FieldNotation = string | Described;

type Maker = (options: FieldOptions<never>, described: Described, element: () => Field<string>) => Field;

const makers: Record<string, Maker> = {
  string: fields.string,
  sensitive_string: fields.sensitiveString,
  uuid: fields.uuid,
  integer: fields.integer,
  non_negative_integer: fields.nonNegativeInteger,
  float: fields.float,
  non_negative_float: fields.nonNegativeFloat,
  boolean: fields.boolean,
  flexible_boolean: fields.flexibleBoolean,
  datetime: fields.dateTime,
  mac_address: fields.macAddress,
  pci_address: fields.pciAddress,
  ip_address: fields.ipAddress,
  ipv4_address: fields.ipv4Address,
  ipv6_address: fields.ipv6Address,
  ip_network: fields.ipNetwork,
  ipv4_network: fields.ipv4Network,
  ipv6_network: fields.ipv6Network,
  enum: (options, { values = [] }) => fields.enumeration(values, options),
  state_machine: (options, { transitions = {} }) => fields.stateMachine(transitions, options),
  list: (options, _, element) => fields.listOf(element(), options),
  dict: (options, _, element) => fields.dictOf(element(), options),
  set: (options, _, element) => fields.setOf(element(), options),
  object: (options, described) =>
    fields.object(described.class ?? "", { ...options, subclasses: described.subclasses }),
  custom: (options, { name = "", pattern = "", prefix = "" }) =>
    defineField<string>({
      name,
      coerce(value, place) {
        if (typeof value === "string" && new RegExp(pattern).test(value)) return value;
        throw new ValueError(`${place} does not match ${pattern}.`);
      },
      toPrimitive: (value) => prefix + value,
      fromPrimitive: (primitive) => String(primitive).slice(prefix.length),
    })(options),
};

export function readField(notation: FieldNotation, registry: ObjectRegistry): Field {
  const described = typeof notation === "string" ? { type: notation } : notation;
  const make = makers[described.type];
  if (!make) throw new Error(`There is no field type ${described.type}.`);
  const { nullable, read_only: readOnly, default: given, of = "string" } = described;
  const options = {
    nullable,
    readOnly,
    default: given === undefined ? undefined : (readValue(given, registry) as never),
  };
  return make(options, described, () => readField(of, registry) as Field<string>);
}
