"""The object classes of several releases of a service, in one process."""
from typing import NotRequired, TypedDict

from oslo_versionedobjects import base, fields

from systems._bus.scene import Fields, Scene

_TYPES = {"string": fields.StringField, "integer": fields.IntegerField}


class Class(TypedDict):
    version: str
    fields: dict[str, str]
    added: NotRequired[dict[str, list[str]]]


class Party(TypedDict, total=False):
    """A sender or receiver: the release it runs, and the one it writes for."""
    release: str
    pin: str


class Release:
    def __init__(self, scene: Scene, name: str,
                 classes: dict[str, Class]) -> None:
        # There is one registry, so each release files its classes apart.
        shelf = scene.name(f"{name}.")

        class Base(base.VersionedObject):
            added: dict[str, list[str]] = {}

            @classmethod
            def obj_class_from_name(
                cls, name: str, version: str,
            ) -> type[base.VersionedObject]:
                return super().obj_class_from_name(shelf + name, version)

            def obj_make_compatible(self, data: Fields, target: str) -> None:
                for version, names in self.added.items():
                    if _numbers(target) < _numbers(version):
                        for field in names:
                            data.pop(field, None)

        self._base = Base
        self._classes: dict[str, type[base.VersionedObject]] = {}
        registry = base.VersionedObjectRegistry
        for key, given in classes.items():
            self._classes[key] = registry.objectify(type(key, (Base,), {
                "VERSION": given["version"],
                "added": given.get("added", {}),
                "fields": {field: _TYPES[kind]()
                           for field, kind in given["fields"].items()},
            }))
            registry.obj_classes()[shelf + key] = [self._classes[key]]
            scene.restore.callback(registry.obj_classes().pop, shelf + key)

    def serializer(self,
                   pin: "Release | None") -> base.VersionedObjectSerializer:
        class Serializer(base.VersionedObjectSerializer):
            OBJ_BASE_CLASS = self._base

            # The library leaves pinning to each service.
            def serialize_entity(self, context: Fields,
                                 entity: object) -> object:
                if pin and isinstance(entity, base.VersionedObject):
                    pinned = pin._classes[entity.obj_name()]
                    return entity.obj_to_primitive(pinned.VERSION)
                return super().serialize_entity(context, entity)

        return Serializer()

    def build(self, value: object) -> object:
        """Makes an object of each {object, fields} in a value."""
        if isinstance(value, list):
            return [self.build(item) for item in value]
        if not isinstance(value, dict):
            return value
        if {"object", "fields"} <= value.keys():
            return self._classes[value["object"]](**value["fields"])
        return {key: self.build(item) for key, item in value.items()}


def _numbers(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


def serializer_for(scene: Scene,
                   params: Party) -> base.VersionedObjectSerializer | None:
    if not params.get("release"):
        return None
    pin = scene.releases[params["pin"]] if params.get("pin") else None
    return scene.releases[params["release"]].serializer(pin)


def build(scene: Scene, params: Party, value: object) -> object:
    release = params.get("release")
    return scene.releases[release].build(value) if release else value


def describe(value: object) -> object:
    """Writes each object in a value as {object, version, fields}."""
    if isinstance(value, base.VersionedObject):
        return {"object": value.obj_name(), "version": value.VERSION,
                "fields": value.obj_to_primitive()["versioned_object.data"]}
    if isinstance(value, list):
        return [describe(item) for item in value]
    if isinstance(value, dict):
        return {key: describe(item) for key, item in value.items()}
    return value
