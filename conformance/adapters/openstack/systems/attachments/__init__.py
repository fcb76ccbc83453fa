"""Cinder's attachments: its volume API and manager, and its command."""
from urllib.parse import urlencode

from systems import _cinder
from systems.attachments import shell
from systems.attachments.services import HOST, storage, volume_api
from systems.attachments.storage import ConnectionInfo, Connector

from cinder import objects
from cinder.api.openstack import api_version_request, wsgi
from cinder.api.v3.attachments import AttachmentsController

__all__ = ["create_volume", "volume", "set_volume_status", "set_driver",
           "driver_calls", "create", "update", "complete", "delete", "show",
           "list_"]

COMMANDS = {"cinder": shell.cinder}

_controller = AttachmentsController()


def create_volume(name: str | None = None, status: str = "available",
                  multiattach: bool = False, readonly: bool = False) -> str:
    made = objects.Volume(
        _cinder.admin_context(), display_name=name, status=status,
        attach_status="detached", multiattach=multiattach, size=1, host=HOST,
        admin_metadata={"readonly": "True"} if readonly else {},
        user_id=_cinder.USER_ID, project_id=_cinder.PROJECT_ID,
        volume_type_id=_cinder.volume_type_id())
    made.create()
    return made.id


def volume(volume: str) -> dict[str, str]:
    found = objects.Volume.get_by_id(_cinder.admin_context(), volume)
    return {"status": found.status, "attach_status": found.attach_status}


def set_volume_status(volume: str, status: str) -> None:
    found = objects.Volume.get_by_id(_cinder.admin_context(), volume)
    found.status = status
    found.save()


def set_driver(connection_info: ConnectionInfo | None = None,
               fail: list[str] | None = None) -> None:
    storage.connection_info = connection_info or storage.connection_info
    storage.failing = fail or []


def driver_calls() -> list[str]:
    calls, storage.calls = storage.calls, []
    return calls


def create(volume: str, instance: str | None = None,
           connector: Connector | None = None,
           mode: str | None = None) -> dict[str, object]:
    context = _cinder.admin_context()
    made = volume_api.attachment_create(
        context, objects.Volume.get_by_id(context, volume), instance,
        connector, **({"attach_mode": mode} if mode else {}))
    return {"id": made.id, "connection_info": made.connection_info or None}


def update(attachment: str, connector: Connector) -> dict[str, object]:
    context = _cinder.admin_context()
    found = objects.VolumeAttachment.get_by_id(context, attachment)
    updated = volume_api.attachment_update(context, found, connector)
    return updated.connection_info


def complete(attachment: str) -> None:
    _controller.complete(_request(), attachment, {"os-complete": None})


def delete(attachment: str) -> list[dict[str, object]]:
    left = _controller.delete(_request(), attachment)
    return [_summary(view) for view in left["attachments"]]


def show(attachment: str) -> dict[str, object]:
    """The API's view has no connector, so that comes from the record."""
    view = _controller.show(_request(), attachment)["attachment"]
    record = objects.VolumeAttachment.get_by_id(_cinder.admin_context(),
                                                attachment)
    return {**_summary(view), "mode": view["attach_mode"],
            "connection_info": view["connection_info"] or None,
            "host": record.attached_host, "connector": record.connector}


def list_(**query: object) -> list[dict[str, object]]:
    names = {"volume": "volume_id", "instance": "instance_id"}
    request = _request({names.get(key, key): query[key] for key in query})
    return [_summary(view)
            for view in _controller.index(request)["attachments"]]


def reset() -> None:
    storage.forget()
    _cinder.empty_tables()


def _request(query: dict[str, object] | None = None) -> wsgi.Request:
    request = wsgi.Request.blank(f"/attachments?{urlencode(query or {})}")
    request.environ["cinder.context"] = _cinder.admin_context()
    request.api_version_request = api_version_request.max_api_version()
    return request


def _summary(view: dict[str, object]) -> dict[str, object]:
    return {"id": view["id"], "volume": view["volume_id"],
            "instance": view["instance"], "status": view["status"]}
