"""The temporary folder of a case, and the guard that keeps the library in it.

oslo.config opens whatever its arguments and files name. An audit hook sees
each such path or address first, however it was spelt.
"""
import os
import shutil
import sys
import tempfile
import threading
from pathlib import Path
from typing import TypedDict

from protocol import OperationError
from systems.config import file_server

_CALLERS = {"oslo_config.cfg", "oslo_config.generator",
            "oslo_config.validator", "glob"}

guarded = threading.local()


class Encoded(TypedDict):
    text: str
    encoding: str


# None removes the file.
Content = str | Encoded | None


class Refusal(BaseException):
    """Not an Exception, since the library logs those and carries on."""


class Folder:
    def __init__(self) -> None:
        self.root = Path(tempfile.mkdtemp(prefix="specproof-config-")
                         ).resolve()

    def path(self, name: str) -> Path:
        path = Path(os.path.normpath(self.root / name))
        if not path.is_relative_to(self.root):
            raise Refusal(f"{name} is outside the case's folder.")
        return path

    def write(self, files: dict[str, Content]) -> None:
        for name, content in files.items():
            path = self.path(name)
            path.parent.mkdir(parents=True, exist_ok=True)
            if content is None:
                path.unlink()
            elif isinstance(content, str):
                path.write_bytes(content.encode())
            else:
                path.write_bytes(content["text"].encode(content["encoding"]))

    def hide_in_text(self, text: str) -> str:
        root = str(self.root)
        return text.replace(root + os.sep, "").replace(root, ".")

    def hide_in(self, value: object) -> object:
        """Makes each path in a result relative to the folder."""
        if isinstance(value, str):
            return self.hide_in_text(value)
        if isinstance(value, (list, tuple)):
            return [self.hide_in(item) for item in value]
        if isinstance(value, dict):
            return {key: self.hide_in(item) for key, item in value.items()}
        return value

    def error(self, error: BaseException) -> OperationError:
        kind = ("NotAllowedError" if isinstance(error, Refusal)
                else type(error).__name__)
        return OperationError(kind, self.hide_in_text(str(error)))

    def remove(self) -> None:
        shutil.rmtree(self.root)


def _audit(event: str, args: tuple[object, ...]) -> None:
    if event in ("open", "os.scandir"):
        folder = getattr(guarded, "folder", None)
        if folder and sys._getframe(1).f_globals["__name__"] in _CALLERS:
            folder.path(args[0])
    elif event == "socket.getaddrinfo":
        if getattr(guarded, "folder", None):
            if args[:2] != file_server.address:
                raise Refusal(f"{args[0]} is not the adapter's own server.")


sys.addaudithook(_audit)
