"""Stands in for a Fibre Channel switch, below Cinder's real zone drivers.

The methods are those of the clients through which the drivers reach a
switch. Cisco's take more arguments than Brocade's, about its VSAN.
"""
import copy
from collections.abc import Sequence

Zones = dict[str, list[str]]
REMOVALS = ("zoneremove ", "zoneremove")


class Switch:
    def __init__(self, ports: Sequence[str] = (),
                 zones: Zones | None = None) -> None:
        self.ports = [bytes.fromhex(port.replace(":", "")).hex(":")
                      for port in ports]
        self.defined = zones or {}
        self.active = copy.deepcopy(self.defined)
        self.fault: str | None = None

    def get_nameserver_info(self) -> list[str]:
        self._reach()
        return list(self.ports)

    def get_zoning_status(self) -> dict[str, str]:
        self._reach()
        return {"mode": "basic", "session": "none"}

    def get_active_zone_set(self) -> dict[str, object]:
        self._reach()
        return {"zones": copy.deepcopy(self.active),
                "active_zone_config": "OpenStack_Cfg"}

    def add_zones(self, zones: Zones, activate: bool, *_: object) -> None:
        self._begin_change()
        for name, members in zones.items():
            if name in self.defined:
                raise OSError(f"The zone {name} exists already.")
            self.defined[name] = list(members)
        self._save(activate)

    def update_zones(self, zones: Zones, activate: bool,
                     *operation: object) -> None:
        self._begin_change()
        removing = any(word in REMOVALS for word in operation)
        for name, members in zones.items():
            others = [member for member in self.defined[name]
                      if member not in members]
            self.defined[name] = others if removing else others + members
        self._save(activate)

    def delete_zones(self, names: str, activate: bool, *_: object) -> None:
        self._begin_change()
        for name in names.split(";"):
            del self.defined[name]
        self._save(activate)

    def cleanup(self) -> None:
        """There is no session to end."""

    def _reach(self) -> None:
        if self.fault == "unreachable":
            raise OSError("The switch does not answer.")

    def _begin_change(self) -> None:
        self._reach()
        if self.fault == "read-only":
            raise OSError("The switch refuses changes.")

    def _save(self, activate: bool) -> None:
        if activate:
            self.active = copy.deepcopy(self.defined)
