"""The entry points that installed packages would give oslo.config."""
import collections
import dataclasses
import functools
from collections.abc import Callable
from typing import TypedDict

from oslo_config import cfg, sources
from oslo_config.sources import _uri

from systems._json import JsonObject
from systems.config import declarations
from systems.config.declarations import Declaration

Drivers = dict[str, dict[str, Declaration]]


class Namespace(TypedDict, total=False):
    options: dict[str, Declaration]
    groups: dict[str, JsonObject]
    defaults: JsonObject
    drivers: dict[str, Drivers]


@dataclasses.dataclass
class EntryPoint:
    name: str
    target: Callable[[], object]

    def load(self) -> Callable[[], object]:
        return self.target


class _TableSource(sources.ConfigurationSource):
    def __init__(self, section: str, entries: dict[str, str]) -> None:
        self._location = cfg.LocationInfo(cfg.Locations.user, section)
        self._values = {declarations.split_name(name): value
                        for name, value in entries.items()}

    def get(self, group_name: str | None, option_name: str,
            opt: object) -> tuple[object, object]:
        value = self._values.get((group_name, option_name), sources._NoValue)
        return value, self._location


class _TableDriver(sources.ConfigurationSourceDriver):
    """A driver whose values are the pairs of its own option `entries`."""

    def list_options_for_discovery(self) -> list[object]:
        return [cfg.DictOpt("entries", default={})]

    def open_source_from_opt_group(self, conf: cfg.ConfigOpts,
                                   group_name: str) -> _TableSource:
        conf.register_opts(self.list_options_for_discovery(), group_name)
        return _TableSource(group_name, conf[group_name].entries)


def _list_options(namespace: Namespace,
                  options: dict[str, cfg.Opt]) -> list[object]:
    listing: dict[str | None, list[object]] = {}
    for full_name, option in options.items():
        group, _ = declarations.split_name(full_name)
        listing.setdefault(group, []).append(option)
    groups = namespace.get("groups", {})
    return [(cfg.OptGroup(name, **groups[name]) if name in groups else name,
             members) for name, members in listing.items()]


def _list_drivers(drivers: Drivers) -> dict[str, list[object]]:
    return {driver: [declarations.option(*each) for each in options.items()]
            for driver, options in drivers.items()}


def _change_defaults(defaults: JsonObject,
                     offered: list[tuple[str, cfg.Opt]]) -> None:
    for full_name, option in offered:
        if full_name in defaults:
            cfg.set_defaults([option], **{option.dest: defaults[full_name]})


def entry_points(
        namespaces: dict[str, Namespace]) -> dict[str, list[EntryPoint]]:
    """By entry point group, made afresh as they are in a new process."""
    found: dict[str, list[EntryPoint]] = collections.defaultdict(list)
    found.update({
        "oslo.config.opts": [],
        "oslo.config.opts.defaults": [],
        "oslo.config.driver": [
            EntryPoint("remote_file", _uri.URIConfigurationSourceDriver),
            EntryPoint("table", _TableDriver),
        ],
    })
    offered: list[tuple[str, cfg.Opt]] = []
    for name, namespace in sorted(namespaces.items()):
        options = {
            full_name: declarations.option(
                declarations.split_name(full_name)[1], declared)
            for full_name, declared in namespace.get("options", {}).items()}
        offered += options.items()
        targets: dict[str, Callable[[], object]] = {
            "": functools.partial(_list_options, namespace, options),
            ".defaults": functools.partial(
                _change_defaults, namespace.get("defaults", {}), offered),
        }
        for group in namespace.get("groups", {}).values():
            if "driver_option" in group:
                found.setdefault(f"oslo.config.opts.{group['driver_option']}",
                                 [])
        for key, drivers in namespace.get("drivers", {}).items():
            targets[f".{key}"] = functools.partial(_list_drivers, drivers)
        for suffix, target in targets.items():
            found[f"oslo.config.opts{suffix}"].append(EntryPoint(name, target))
    return found
