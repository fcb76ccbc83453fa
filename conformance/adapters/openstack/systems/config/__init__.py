"""Configuration, on oslo.config and its two commands."""
import functools
import json
import logging
import os
import sys
import threading
import traceback
from collections.abc import Callable
from typing import Concatenate, ParamSpec
from unittest import mock

import yaml
from oslo_config import cfg, generator, validator

import cleanup
from protocol import OperationError
from systems.config import declarations, file_server
from systems.config.declarations import Declaration, split_name
from systems.config.file_server import serve
from systems.config.folder import Content, Refusal
from systems.config.plugins import Namespace
from systems.config.scene import Scene

__all__ = [
    "declare", "write", "load", "get", "values", "location", "set_default",
    "set_override", "clear_default", "clear_override", "reload", "add_hook",
    "hook_calls", "log", "describe", "sections", "find_file", "serve",
    "offer", "read",
]

P = ParamSpec("P")

_one_at_a_time = threading.Lock()
_scene: Scene | None = None


def _operation(
        act: Callable[Concatenate[Scene, P], object]) -> Callable[P, object]:
    """Runs it in the case's scene, and hides the folder's name."""
    @functools.wraps(act)
    def run(*args: P.args, **params: P.kwargs) -> object:
        global _scene
        with _one_at_a_time:
            scene = _scene = _scene or Scene()
            try:
                with scene.entered():
                    return scene.folder.hide_in(act(scene, *args, **params))
            except SystemExit as stop:
                output = scene.stdout.getvalue() + scene.stderr.getvalue()
                raise OperationError("CommandLineExit",
                                     scene.folder.hide_in_text(output),
                                     {"status": stop.code or 0}) from stop
            except (Exception, Refusal) as error:
                raise scene.folder.error(error) from error
    return run


@_operation
def declare(scene: Scene, options: dict[str, Declaration]) -> None:
    for full_name, declared in options.items():
        group, name = split_name(full_name)
        option = declarations.option(name, declared)
        if declared.get("cli"):
            scene.conf.register_cli_opt(option, group)
        else:
            scene.conf.register_opt(option, group)
        scene.declared[full_name] = (option.dest, declared)


@_operation
def write(scene: Scene, files: dict[str, Content]) -> None:
    scene.folder.write(files)


@_operation
def load(scene: Scene, text: Content = None,
         files: dict[str, Content] | None = None,
         args: list[str] | None = None, env: dict[str, str] | None = None,
         project: str | None = None, program: str = "app",
         version: str | None = None, default_files: list[str] | None = None,
         default_dirs: list[str] | None = None) -> None:
    scene.folder.write(files or {})
    if text is not None:
        scene.folder.write({"app.conf": text})
        default_files = ["app.conf"]
    scene.use_environment(env or {})
    # The library asks whether these exist, which no audit hook is told.
    for path in [program, project or "", *(default_dirs or [])]:
        scene.folder.path(path)
    _check_folder_arguments(scene, args or [])
    scene.conf(args or [], project=project, prog=program, version=version,
               default_config_files=default_files,
               default_config_dirs=default_dirs)


def _check_folder_arguments(scene: Scene, args: list[str]) -> None:
    for word, following in zip(args, [*args[1:], ""]):
        flag, equals, value = word.partition("=")
        if flag.startswith("--config-d"):
            scene.folder.path(os.path.expanduser(value if equals
                                                 else following))


def _group(scene: Scene,
           name: str | None) -> cfg.ConfigOpts | cfg.ConfigOpts.GroupAttr:
    return scene.conf[name] if name else scene.conf


@_operation
def get(scene: Scene, option: str) -> object:
    group, name = split_name(option)
    return _group(scene, group)[name]


@_operation
def values(scene: Scene) -> dict[str, object]:
    found = {}
    for full_name, (dest, declared) in scene.declared.items():
        value = _group(scene, split_name(full_name)[0])[dest]
        if "commands" in declared:
            keys = ["name", *declared["commands"][value.name]]
            value = {key: getattr(value, key) for key in keys}
        found[full_name] = value
    return found


@_operation
def location(scene: Scene, option: str) -> object:
    group, name = split_name(option)
    found = scene.conf.get_location(name, group)
    return found and {"kind": found.location.name,
                      "detail": found.detail or ""}


@_operation
def set_default(scene: Scene, option: str, value: object) -> None:
    group, name = split_name(option)
    scene.conf.set_default(name, value, group)


@_operation
def set_override(scene: Scene, option: str, value: object) -> None:
    group, name = split_name(option)
    scene.conf.set_override(name, value, group)


@_operation
def clear_default(scene: Scene, option: str) -> None:
    group, name = split_name(option)
    scene.conf.clear_default(name, group)


@_operation
def clear_override(scene: Scene, option: str) -> None:
    group, name = split_name(option)
    scene.conf.clear_override(name, group)


def _by_name(changes: dict[tuple[str | None, str], object]) -> object:
    return {f"{group}.{name}" if group else name: change
            for (group, name), change in changes.items()}


@_operation
def reload(scene: Scene) -> object:
    return _by_name(scene.conf.mutate_config_files())


@_operation
def add_hook(scene: Scene, name: str) -> None:
    calls = scene.hook_calls[name] = []
    scene.conf.register_mutate_hook(
        lambda _conf, changes: calls.append(_by_name(changes)))


@_operation
def hook_calls(scene: Scene) -> object:
    return scene.hook_calls


@_operation
def log(scene: Scene, level: str) -> list[str]:
    return [record.getMessage() for record in scene.records
            if record.levelname == level.upper()
            and record.name.startswith("oslo_config")]


@_operation
def describe(scene: Scene) -> str:
    logger = logging.getLogger("describe")
    scene.conf.log_opt_values(logger, logging.INFO)
    lines = [each for each in scene.records if each.name == logger.name]
    scene.records = [each for each in scene.records if each not in lines]
    return "\n".join(line.getMessage() for line in lines)


@_operation
def sections(scene: Scene) -> object:
    return scene.conf.list_all_sections()


@_operation
def find_file(scene: Scene, name: str) -> object:
    scene.folder.path(name)
    return scene.conf.find_file(name)


@_operation
def offer(scene: Scene, namespaces: dict[str, Namespace]) -> None:
    scene.namespaces.update(namespaces)


@_operation
def read(scene: Scene, file: str, format: str | None = None) -> object:
    text = scene.folder.path(file).read_text(encoding="utf-8")
    if format == "yaml":
        return yaml.safe_load(text)
    return json.loads(text) if format == "json" else text


@_operation
def _run(scene: Scene, program: str, main: Callable[[], object],
         args: list[str]) -> object:
    """Does what the console script does, and the interpreter after it."""
    _check_folder_arguments(scene, args)
    logging.root.handlers.clear()
    try:
        with mock.patch.object(sys, "argv", [program, *args]):
            status = main()
    except SystemExit as stop:
        status = stop.code
    except Exception as error:
        traceback.print_exception(type(error), error, None)
        status = 1
    return {"exit": status or 0, "stdout": scene.stdout.getvalue(),
            "stderr": scene.stderr.getvalue()}


COMMANDS = {
    "oslo-config-generator": functools.partial(
        _run, "oslo-config-generator", generator.main),
    "oslo-config-validator": functools.partial(
        _run, "oslo-config-validator", validator.main),
}


def reset() -> None:
    global _scene
    if _scene:
        _scene.folder.remove()
    _scene = None
    file_server.pages.clear()


cleanup.at_exit(reset)
