"""Cinder's API and volume services, in this process."""
import copy
import logging

import cleanup
from systems import _cinder
from systems.attachments.storage import Connector, Storage

import oslo_messaging
from cinder import coordination, rpc
from cinder.compute import nova
from cinder.context import RequestContext
from cinder.objects.volume import Volume
from cinder.volume import api, manager, rpcapi

HOST = "specproof@storage"


def _update(_: object, context: RequestContext, volume: Volume,
            connector: Connector, attachment_id: str) -> dict[str, object]:
    return _manager.attachment_update(context, volume.obj_clone(),
                                      copy.deepcopy(connector), attachment_id)


def _delete(_: object, context: RequestContext, attachment_id: str,
            volume: Volume) -> None:
    _manager.attachment_delete(context, attachment_id, volume.obj_clone())


def _ask_nova(*_: object) -> None:
    """Nova knows of no instance, so it keeps no attachment from deletion."""
    raise nova.API.NotFound(404)


# Cinder makes dozens of RPC clients, each with a deprecation warning.
logging.getLogger("oslo_messaging.rpc.client").addHandler(
    logging.NullHandler())
_cinder.start_database()
oslo_messaging.get_rpc_transport(_cinder.CONF, "fake:/")  # Declares options.
_cinder.CONF.set_override("transport_url", "fake:/")
rpc.init(_cinder.CONF)
coordination.COORDINATOR.start()
cleanup.at_exit(coordination.COORDINATOR.stop)

_manager = manager.VolumeManager(f"{Storage.__module__}.{Storage.__name__}",
                                 service_name="storage", host=HOST)
_manager.driver.set_initialized()
storage: Storage = _manager.driver

# Calls to the volume service are direct. It gets copies, as it would by RPC.
rpcapi.VolumeAPI.attachment_update = _update
rpcapi.VolumeAPI.attachment_delete = _delete
nova.API.get_server_volume = _ask_nova

volume_api = api.API()
