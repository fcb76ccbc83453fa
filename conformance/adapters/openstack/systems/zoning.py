"""Cinder's zone manager, with its Brocade and Cisco drivers."""
import configparser
import io
from typing import TypedDict

from systems import _cinder
from systems._json import JsonObject
from systems._switch import Switch, Zones

from cinder.zonemanager import fc_zone_manager, utils
from cinder.zonemanager.drivers import driver_utils
from cinder.zonemanager.drivers.brocade import (
    brcd_fabric_opts, brcd_fc_zone_connector_factory, brcd_fc_zone_driver)
from cinder.zonemanager.drivers.cisco import (
    cisco_fc_zone_client_cli, cisco_fc_zone_driver)

__all__ = ["zone_name", "configure", "load_config", "add_connection",
           "delete_connection", "attach", "detach", "san_context", "zones",
           "set_fault"]

CHARACTERS = {"brocade": brcd_fc_zone_driver.SUPPORTED_CHARS,
              "cisco": cisco_fc_zone_driver.SUPPORTED_CHARS}
DRIVERS = {"brocade": brcd_fc_zone_driver.BrcdFCZoneDriver,
           "cisco": cisco_fc_zone_driver.CiscoFCZoneDriver}
OPTION_NAMES = {"address": "fc_fabric_address", "policy": "zoning_policy",
                "prefix": "zone_name_prefix", "activate": "zone_activate"}
DEFAULT_PREFIX = next(option.default
                      for option in brcd_fabric_opts.brcd_zone_opts
                      if option.name == "zone_name_prefix")

_switches: dict[str, Switch] = {}

# These are the two places where the drivers connect to a switch.
brcd_fc_zone_connector_factory.BrcdFCZoneFactory.get_connector = (
    lambda _, fabric, protocol: _switches[fabric.fc_fabric_address])
cisco_fc_zone_client_cli.CiscoFCZoneClientCLI = (
    lambda ipaddress, **_: _switches[ipaddress])


class _Fabric(TypedDict, total=False):
    ports: list[str]
    zones: Zones
    policy: str
    prefix: str
    activate: bool


def zone_name(policy: str, initiator: str, target: str | None = None,
              host_name: str | None = None, storage_system: str | None = None,
              prefix: str | None = None, vendor: str = "brocade") -> str:
    return driver_utils.get_friendly_zone_name(
        policy, initiator, target, host_name, storage_system,
        DEFAULT_PREFIX if prefix is None else prefix, CHARACTERS[vendor])


def configure(fabrics: dict[str, _Fabric], vendor: str = "brocade") -> None:
    """Writes the settings as a cinder.conf, with names for addresses."""
    driver = DRIVERS[vendor]
    file = configparser.ConfigParser(default_section="", interpolation=None)
    file["DEFAULT"] = {"zoning_mode": "fabric"}
    file["fc-zone-manager"] = {
        "zone_driver": f"{driver.__module__}.{driver.__name__}",
        "enable_unsupported_driver": "true",
        "fc_fabric_names": ",".join(fabrics)}
    start = "cisco_" if vendor == "cisco" else ""
    for name, fabric in fabrics.items():
        settings: dict[str, object] = {**fabric, "address": name}
        file[name] = {
            start + OPTION_NAMES[key]: f'"{value}"'.replace("$", "$$")
            for key, value in settings.items() if key in OPTION_NAMES}
    text = io.StringIO()
    file.write(text)
    load_config(text.getvalue(), fabrics)


def load_config(text: str, switches: dict[str, _Fabric]) -> None:
    _switches.clear()
    for address, state in switches.items():
        _switches[address] = Switch(state.get("ports", ()), state.get("zones"))
    _cinder.load_config(text)


def add_connection(connection_info: JsonObject) -> None:
    fc_zone_manager.ZoneManager().add_connection(connection_info)


def delete_connection(connection_info: JsonObject) -> None:
    fc_zone_manager.ZoneManager().delete_connection(connection_info)


def attach(connection_info: JsonObject | None) -> None:
    utils.add_fc_zone(connection_info)


def detach(connection_info: JsonObject | None) -> None:
    utils.remove_fc_zone(connection_info)


def san_context(targets: list[str]) -> dict[str, list[str]]:
    return fc_zone_manager.ZoneManager().get_san_context(targets)


def zones(active: bool = True) -> dict[str, Zones]:
    return {address: {name: sorted(members) for name, members
                      in (switch.active if active else switch.defined).items()}
            for address, switch in _switches.items()}


def set_fault(fabric: str, fault: str | None) -> None:
    _switches[fabric].fault = fault


def reset() -> None:
    load_config("", {})
