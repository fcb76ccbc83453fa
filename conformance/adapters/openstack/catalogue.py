"""Finds the systems' operations, and imports a system when it is first called.

Importing Cinder takes seconds, so what a system offers is read from its
source. The functions named in its `__all__` are its operations (less a
trailing underscore), and the keys of its `COMMANDS` are the programs of
console transcripts. It may also have `reset()`, and leaves to `cleanup`
whatever must be removed at the end.
"""
import ast
import functools
import importlib
import importlib.metadata
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from types import ModuleType

SYSTEMS = Path(__file__).with_name("systems")
LIBRARIES = ("cinder", "oslo.versionedobjects", "oslo.messaging",
             "oslo.metrics", "oslo.config")


def _sources() -> Iterator[tuple[str, Path]]:
    for path in sorted(SYSTEMS.glob("[!_.]*")):
        source = path / "__init__.py" if path.is_dir() else path
        if source.suffix == ".py" and source.exists():
            yield path.stem, source


def _assignments(source: Path) -> Iterator[tuple[str, ast.expr]]:
    for node in ast.parse(source.read_bytes()).body:
        if isinstance(node, ast.Assign):
            yield ast.unparse(node.targets[0]), node.value
        elif isinstance(node, ast.AnnAssign) and node.value:
            yield ast.unparse(node.target), node.value


def _versions() -> Iterator[str]:
    for library in LIBRARIES:
        try:
            yield f"{library} {importlib.metadata.version(library)}"
        except importlib.metadata.PackageNotFoundError:
            continue


class Catalogue:
    def __init__(self) -> None:
        self._operations: dict[str, tuple[str, str]] = {}
        self._programs: dict[str, str] = {}
        self._used: dict[str, ModuleType] = {}
        for system, source in _sources():
            for name, value in _assignments(source):
                if name == "__all__":
                    for function in ast.literal_eval(value):
                        operation = f"{system}.{function.removesuffix('_')}"
                        self._operations[operation] = (system, function)
                elif name == "COMMANDS" and isinstance(value, ast.Dict):
                    for key in filter(None, value.keys):
                        self._programs[ast.literal_eval(key)] = system

    def describe(self) -> dict[str, object]:
        return {
            "name": "openstack",
            "version": ", ".join(_versions()) or "not installed",
            "operations": ["command", *self._operations],
        }

    def bind(self, method: str,
             params: dict[str, object]) -> Callable[[], object] | None:
        """The call that answers a request, or None for an unknown method."""
        argv = params.get("argv")
        if method == "command" and isinstance(argv, list):
            return self._bind_command(*argv)
        if method not in self._operations:
            return None
        system, function = self._operations[method]
        operation = getattr(self._use(system), function)
        return lambda: operation(**params)

    def reset(self) -> None:
        while self._used:
            _, module = self._used.popitem()
            if hasattr(module, "reset"):
                module.reset()

    def _bind_command(self, program: str, *args: str) -> Callable[[], object]:
        if program not in self._programs:
            return lambda: {"exit": 127, "stdout": "",
                            "stderr": f"{program}: command not found\n"}
        run = self._use(self._programs[program]).COMMANDS[program]
        return functools.partial(run, list(args))

    def _use(self, system: str) -> ModuleType:
        try:
            module = importlib.import_module(f"systems.{system}")
        except ModuleNotFoundError as error:
            # Ending the process makes the case an error. An answer would
            # make it a failure of a library that never ran.
            sys.exit(f"{sys.executable} cannot import {error.name}, which "
                     f"the {system} cases need. Use the system's Python, with "
                     "Debian's python3-cinder and python3-oslo.* packages.")
        self._used[system] = module
        return module
