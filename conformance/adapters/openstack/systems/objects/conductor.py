"""The library's own fake conductor, run as a service with other classes.

The fake does no backports, so those are done here as Nova's conductor does
them: by loading the primitive and writing it at the caller's versions.
"""
from collections.abc import Callable
from typing import TypedDict

from oslo_versionedobjects import base, fixture

from systems.objects.service import Service

Manifest = dict[str, str]
Primitive = TypedDict("Primitive", {"versioned_object.name": str})


class Conductor(base.VersionedObjectIndirectionAPI):
    def __init__(self, caller: Service, service: Service,
                 legacy: bool) -> None:
        self.calls: list[dict[str, object]] = []
        self._caller = caller
        self._service = service
        self._legacy = legacy
        self._fake = fixture.FakeIndirectionAPI(service.serializer)

    def object_action(self, context: object, target: base.VersionedObject,
                      method: str, *args: object) -> object:
        return self._serve(
            context, "object_action",
            lambda: self._fake.object_action(context, target, method, *args),
            method=method)

    def object_class_action_versions(self, context: object, name: str,
                                     method: str, manifest: Manifest,
                                     *args: object) -> object:
        return self._serve(
            context, "object_class_action_versions",
            lambda: self._fake.object_class_action_versions(
                context, name, method, manifest, *args),
            method=method, manifest=manifest)

    def object_class_action(self, context: object, name: str, method: str,
                            version: str, *args: object) -> object:
        return self._serve(
            context, "object_class_action",
            lambda: self._fake.object_class_action(
                context, name, method, version, *args),
            method=method, version=version)

    def object_backport_versions(self, context: object, primitive: Primitive,
                                 manifest: Manifest) -> object:
        version = manifest[primitive["versioned_object.name"]]
        return self._serve(
            context, "object_backport_versions",
            lambda: self._load(primitive).obj_to_primitive(version, manifest),
            manifest=manifest)

    def object_backport(self, context: object, primitive: Primitive,
                        version: str) -> object:
        return self._serve(
            context, "object_backport",
            lambda: self._load(primitive).obj_to_primitive(version),
            version=version)

    def _load(self, primitive: Primitive) -> base.VersionedObject:
        return self._service.base.obj_from_primitive(primitive)

    def _serve(self, context: object, call: str, work: Callable[[], object],
               **details: object) -> object:
        if self._legacy and call.endswith("_versions"):
            raise NotImplementedError(f"This conductor has no {call}.")
        self.calls.append({"call": call, **details})
        with self._service.running():
            reply = self._service.serializer.serialize_entity(context, work())
        return self._caller.serializer.deserialize_entity(context, reply)
