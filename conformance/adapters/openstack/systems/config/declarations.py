"""Turns the declarations of a case into oslo.config's objects."""
import argparse
import functools
from typing import TypedDict

from oslo_config import cfg, types

from systems._json import Json, JsonObject


class Declaration(TypedDict, total=False):
    """The keys that are read here. oslo.config gets the others as they are."""
    type: str
    items: "Declaration"
    choices: list[Json]
    table: JsonObject
    default: Json
    multi: bool
    cli: bool
    positional: bool
    deprecated_opts: list[dict[str, str]]
    commands: dict[str, dict[str, "Declaration"]]


_TYPES = {
    "string": types.String,
    "boolean": types.Boolean,
    "integer": types.Integer,
    "float": types.Float,
    # The name that cfg.PortOpt gives it.
    "port": functools.partial(types.Port, type_name="port value"),
    "list": types.List,
    "dict": types.Dict,
    "ip_address": types.IPAddress,
    "hostname": types.Hostname,
    "host_address": types.HostAddress,
    "host_domain": types.HostDomain,
    "uri": types.URI,
}
_TYPE_KEYS = {"type", "choices", "regex", "ignore_case", "max_length",
              "quotes", "min", "max", "items", "bounds", "version",
              "schemes", "table"}


def split_name(full_name: str) -> tuple[str | None, str]:
    group, dot, name = full_name.partition(".")
    if not dot:
        return None, full_name
    return (None if group == "DEFAULT" else group), name


def _look_up(table: JsonObject, text: str) -> object:
    if text not in table:
        raise ValueError(f"{text} is not in the table")
    return table[text]


def _type(
        declared: Declaration) -> types.ConfigType | functools.partial[object]:
    settings = {key: value for key, value in declared.items()
                if key in _TYPE_KEYS - {"type", "items"}}
    kind = declared.get("type", "string")
    if kind == "custom":
        return functools.partial(_look_up, declared["table"])
    if "choices" in declared:
        settings["choices"] = [tuple(each) if isinstance(each, list) else each
                               for each in declared["choices"]]
    items = [_type(declared["items"])] if "items" in declared else []
    return _TYPES[kind](*items, **settings)


def _add_commands(
    commands: dict[str, dict[str, Declaration]],
    subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]",
) -> None:
    for command, arguments in commands.items():
        parser = subparsers.add_parser(command)
        for name, declared in arguments.items():
            flag = name if declared.get("positional") else f"--{name}"
            default = declared.get("default")
            if declared.get("type") == "boolean":
                parser.add_argument(flag, default=default, action="store_true")
            else:
                # argparse hashes a type, which oslo.config's do not allow.
                parser.add_argument(flag, default=default,
                                    type=_type(declared).__call__)


def option(name: str, declared: Declaration) -> cfg.Opt:
    if "commands" in declared:
        handler = functools.partial(_add_commands, declared["commands"])
        return cfg.SubCommandOpt(name, handler=handler)
    settings = {key: value for key, value in declared.items()
                if key not in _TYPE_KEYS | {"multi", "cli"}}
    settings["deprecated_opts"] = [
        cfg.DeprecatedOpt(**old) for old in declared.get("deprecated_opts", [])
    ]
    kind = declared.get("type", "string")
    if declared.get("multi") and kind == "string":
        return cfg.MultiStrOpt(name, **settings)
    if declared.get("multi"):
        return cfg.MultiOpt(name, _type(declared), **settings)
    if kind == "boolean":
        return cfg.BoolOpt(name, **settings)
    return cfg.Opt(name, _type(declared), **settings)
