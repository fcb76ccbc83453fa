"""Makes oslo.versionedobjects' fields from the spec's notation."""
import re
from typing import TypedDict, cast

from oslo_versionedobjects import fields

from systems._json import Json
from systems.objects.service import Service
from systems.objects.values import read_value

SIMPLE = {
    "string": fields.StringField,
    "sensitive_string": fields.SensitiveStringField,
    "uuid": fields.UUIDField,
    "integer": fields.IntegerField,
    "non_negative_integer": fields.NonNegativeIntegerField,
    "float": fields.FloatField,
    "non_negative_float": fields.NonNegativeFloatField,
    "boolean": fields.BooleanField,
    "flexible_boolean": fields.FlexibleBooleanField,
    "datetime": fields.DateTimeField,
    "mac_address": fields.MACAddressField,
    "pci_address": fields.PCIAddressField,
    "ip_address": fields.IPAddressField,
    "ipv4_address": fields.IPV4AddressField,
    "ipv6_address": fields.IPV6AddressField,
    "ip_network": fields.IPNetworkField,
    "ipv4_network": fields.IPV4NetworkField,
    "ipv6_network": fields.IPV6NetworkField,
}
COLLECTIONS = {"list": fields.List, "dict": fields.Dict, "set": fields.Set}

Field = TypedDict("Field", {
    "type": str, "nullable": bool, "default": Json, "read_only": bool,
    "values": list[str], "transitions": dict[str, list[str]],
    "class": str, "subclasses": bool, "of": "Field | str",
    "name": str, "pattern": str, "prefix": str,
}, total=False)


def _in_full(notation: Field | str) -> Field:
    return {"type": notation} if isinstance(notation, str) else notation


def read_field(notation: Field | str, service: Service) -> fields.Field:
    given = _in_full(notation)
    options = {key: read_value(value, service) for key, value in given.items()
               if key in ("nullable", "default", "read_only")}
    # JSON does not tell 1.0 from 1, and a fingerprint does.
    if "float" in given["type"] and options.get("default") is not None:
        options["default"] = float(cast(float, options["default"]))
    match given:
        case {"type": "enum", "values": values}:
            return fields.EnumField(values, **options)
        case {"type": "state_machine", "transitions": transitions}:
            machine = fields.StateMachine(list(transitions), **options)
            machine.ALLOWED_TRANSITIONS = transitions
            return machine
        case {"type": "object", "class": name}:
            subclasses = given.get("subclasses", False)
            return fields.ObjectField(name, subclasses, **options)
        case {"type": "custom"}:
            return fields.Field(_custom_type(**given), **options)
        case {"type": "list", "of": {"type": "object", "class": name}}:
            subclasses = _in_full(given["of"]).get("subclasses", False)
            return fields.ListOfObjectsField(name, subclasses, **options)
        case {"type": "list", "of": {"type": "enum", "values": values}}:
            return fields.ListOfEnumField(values, **options)
        case {"type": kind, "of": of}:
            element = read_field(of, service)
            return fields.Field(
                COLLECTIONS[kind](element._type, nullable=element.nullable),
                **options)
    return SIMPLE[given["type"]](**options)


def _custom_type(name: str, pattern: str, prefix: str,
                 **_: object) -> fields.FieldType:
    def coerce(_object: object, field: str, value: object) -> str:
        if isinstance(value, str) and re.search(pattern, value):
            return value
        raise ValueError(f"{field} does not match {pattern}.")

    return type(name, (fields.FieldType,), {
        "coerce": staticmethod(coerce),
        "to_primitive": lambda *args: prefix + args[-1],
        "from_primitive": lambda *args: args[-1][len(prefix):],
    })()
