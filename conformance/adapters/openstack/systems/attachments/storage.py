"""Stands in for a storage system, as specs/attachments.rst describes it."""
import copy
from typing import TypedDict

from cinder import exception
from cinder.context import RequestContext
from cinder.objects.volume import Volume
from cinder.volume import driver
from cinder.zonemanager import utils as zoning


class Connector(TypedDict, total=False):
    """The keys that are read here. Cinder gets the others too."""
    host: str
    wwpns: list[str]


class _ConnectionData(TypedDict, total=False):
    target_lun: int
    target_wwn: list[str]
    host_name: str
    initiator_target_map: dict[str, list[str]]


class ConnectionInfo(TypedDict):
    driver_volume_type: str
    data: _ConnectionData


class Storage(driver.VolumeDriver):
    def __init__(self, *args: object, **kwargs: object) -> None:
        super().__init__(*args, **kwargs)
        self.forget()

    def forget(self) -> None:
        self.connection_info: ConnectionInfo = {
            "driver_volume_type": "iscsi", "data": {"target_lun": 1}}
        self.failing: list[str] = []
        self.calls: list[str] = []
        self._connections: set[tuple[str, str | None]] = set()

    def validate_connector(self, connector: Connector) -> None:
        if "validate_connector" in self.failing:
            raise exception.InvalidConnectorException(missing="initiator")

    def create_export(self, context: RequestContext, volume: Volume,
                      connector: Connector) -> None:
        self._record("create_export")

    def initialize_connection(self, volume: Volume,
                              connector: Connector) -> ConnectionInfo:
        self._record("initialize_connection", connector)
        info = self._describe(connector)
        zoning.add_fc_zone(info)
        self._connections.add((volume.id, connector.get("host")))
        return info

    def terminate_connection(self, volume: Volume, connector: Connector,
                             **_: object) -> bool:
        """Tells whether another host still uses the volume's export."""
        self._record("terminate_connection", connector)
        host = connector.get("host")
        self._connections.discard((volume.id, host))
        if all(other != host for _, other in self._connections):
            zoning.remove_fc_zone(self._describe(connector))
        return any(other == volume.id for other, _ in self._connections)

    def remove_export(self, context: RequestContext, volume: Volume) -> None:
        self._record("remove_export")

    def _describe(self, connector: Connector) -> ConnectionInfo:
        info = copy.deepcopy(self.connection_info)
        data = info["data"]
        if "wwpns" in connector:
            data["host_name"] = connector["host"]
            data["initiator_target_map"] = {
                initiator: list(data["target_wwn"])
                for initiator in connector["wwpns"]}
        return info

    def _record(self, method: str, connector: Connector | None = None) -> None:
        self.calls.append(f"{method} {connector.get('host')}" if connector
                          else method)
        if method in self.failing:
            raise exception.VolumeDriverException(
                message=f"The storage system fails in {method}.")
