"""The classes that one service knows."""
import collections
import contextlib
import threading
from collections.abc import Iterator

from oslo_versionedobjects import base

_swapping = threading.RLock()


class Service:
    def __init__(self, namespace: str = "versionedobjects") -> None:
        self.classes: dict[str, list[type[base.VersionedObject]]] = (
            collections.defaultdict(list))
        self.base: type[base.VersionedObject] = type(
            "Base", (base.ComparableVersionedObject, base.VersionedObject),
            {"OBJ_PROJECT_NAMESPACE": namespace})
        self.serializer = base.VersionedObjectSerializer()
        self.serializer.OBJ_BASE_CLASS = self.base

    def newest(self, name: str) -> type[base.VersionedObject]:
        return self.classes[name][0]

    @contextlib.contextmanager
    def running(self) -> Iterator[None]:
        """Lends this service the process's one registry, which Cinder uses."""
        base.VersionedObjectRegistry()
        registry = base.VersionedObjectRegistry._registry
        with _swapping:
            others, registry._obj_classes = registry._obj_classes, self.classes
            try:
                yield
            finally:
                registry._obj_classes = others
