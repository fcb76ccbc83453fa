"""The library's own fake conductor, run as a service with other classes.

The fake does no backports, so those are done here as Nova's conductor does
them: by loading the primitive and writing it at the caller's versions.
"""
from collections.abc import Callable
from typing import Any

from oslo_versionedobjects import base, fixture

from systems.objects.service import Service


class Conductor(base.VersionedObjectIndirectionAPI):
    def __init__(self, caller: Service, service: Service,
                 legacy: bool) -> None:
        self.calls: list[dict[str, Any]] = []
        self._caller = caller
        self._service = service
        self._legacy = legacy
        self._fake = fixture.FakeIndirectionAPI(service.serializer)

    def object_action(self, context: Any, target: Any, method: str,
                      *args: Any) -> Any:
        return self._serve(
            context, "object_action",
            lambda: self._fake.object_action(context, target, method, *args),
            method=method)

    def object_class_action_versions(self, context: Any, name: str,
                                     method: str, manifest: Any,
                                     *args: Any) -> Any:
        return self._serve(
            context, "object_class_action_versions",
            lambda: self._fake.object_class_action_versions(
                context, name, method, manifest, *args),
            method=method, manifest=manifest)

    def object_class_action(self, context: Any, name: str, method: str,
                            version: str, *args: Any) -> Any:
        return self._serve(
            context, "object_class_action",
            lambda: self._fake.object_class_action(
                context, name, method, version, *args),
            method=method, version=version)

    def object_backport_versions(self, context: Any, primitive: Any,
                                 manifest: Any) -> Any:
        version = manifest[primitive["versioned_object.name"]]
        return self._serve(
            context, "object_backport_versions",
            lambda: self._load(primitive).obj_to_primitive(version, manifest),
            manifest=manifest)

    def object_backport(self, context: Any, primitive: Any,
                        version: str) -> Any:
        return self._serve(
            context, "object_backport",
            lambda: self._load(primitive).obj_to_primitive(version),
            version=version)

    def _load(self, primitive: Any) -> Any:
        return self._service.base.obj_from_primitive(primitive)

    def _serve(self, context: Any, call: str, work: Callable[[], Any],
               **details: Any) -> Any:
        if self._legacy and call.endswith("_versions"):
            raise NotImplementedError(f"This conductor has no {call}.")
        self.calls.append({"call": call, **details})
        with self._service.running():
            reply = self._service.serializer.serialize_entity(context, work())
        return self._caller.serializer.deserialize_entity(context, reply)
