"""The spec's notation for values that JSON lacks."""
import datetime
from collections.abc import Callable

import netaddr
from oslo_utils import timeutils
from oslo_versionedobjects import base

from systems import _notation
from systems.objects.service import Service


def read_value(value: object, service: Service,
               **tags: Callable[[str], object]) -> object:
    def read(item: object) -> object:
        return read_value(item, service, **tags)

    match value:
        case list():
            return [read(item) for item in value]
        case {"set": list(items)}:
            return {read(item) for item in items}
        case {"time": str(text)}:
            return timeutils.parse_isotime(text)
        case dict() if isinstance(name := value.get("new"), str):
            made = service.newest(name)(**{
                key: read(item)
                for key, item in value.get("values", {}).items()})
            if value.get("clean"):
                made.obj_reset_changes()
            return made
        case dict():
            for key in tags.keys() & value.keys():
                return tags[key](value[key])
            return {key: read(item) for key, item in value.items()}
    return value


def show_value(value: object) -> object:
    match value:
        case base.VersionedObject():
            return {
                "class": value.obj_name(),
                "version": value.VERSION,
                "values": {name: show_value(getattr(value, name))
                           for name in value.fields
                           if value.obj_attr_is_set(name)},
                "changes": sorted(value.obj_what_changed()),
            }
        case datetime.datetime():
            return _notation.show_value(value)
        case netaddr.IPAddress() | netaddr.IPNetwork():
            return str(value)
        case set():
            return {"set": sorted(value)}
        case list() | tuple():
            return [show_value(item) for item in value]
        case dict():
            return {key: show_value(item) for key, item in value.items()}
    return value
