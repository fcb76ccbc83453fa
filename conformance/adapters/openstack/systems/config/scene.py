"""What a case has set up, and the process that oslo.config sees meanwhile.

The library reads the environment, the current folder, the root logger and
the installed entry points for itself. Each is replaced for the length of one
operation, and is then put back for the other systems.
"""
import contextlib
import io
import logging
import os
import tempfile
from collections.abc import Iterator
from unittest import mock

import stevedore
from oslo_config import cfg
from oslo_log import versionutils

from systems.config import plugins
from systems.config.declarations import Declaration
from systems.config.folder import Folder, guarded

_standard_folders = cfg._get_config_dirs


class Scene(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.folder = Folder()
        self.conf = cfg.ConfigOpts()
        self.env: dict[str, str] = {}
        self.declared: dict[str, tuple[str, Declaration]] = {}
        self.namespaces: dict[str, plugins.Namespace] = {}
        self.hook_calls: dict[str, list[object]] = {}
        self.records: list[logging.LogRecord] = []
        self.stdout = io.StringIO()
        self.stderr = io.StringIO()
        self._deprecations_reported: dict[str, object] = {}

    def emit(self, record: logging.LogRecord) -> None:
        self.records.append(record)

    def use_environment(self, env: dict[str, str]) -> None:
        self.env = env
        os.environ.clear()
        os.environ.update(env, HOME=str(self.folder.root / "home"))

    def _folders_within(self, project: str | None = None) -> list[str]:
        """The library's own list, with /etc moved into the case's folder."""
        return [str(self.folder.path(path[1:] if path.startswith("/etc")
                                     else path))
                for path in _standard_folders(project)]

    @contextlib.contextmanager
    def entered(self) -> Iterator[None]:
        self.stdout, self.stderr = io.StringIO(), io.StringIO()
        replacements: list[contextlib.AbstractContextManager[object]] = [
            mock.patch.dict(os.environ),
            contextlib.chdir(self.folder.root),
            contextlib.redirect_stdout(self.stdout),
            contextlib.redirect_stderr(self.stderr),
            mock.patch.object(tempfile, "tempdir", str(self.folder.root)),
            mock.patch.object(cfg, "_get_config_dirs", self._folders_within),
            mock.patch.object(logging.root, "handlers", [self]),
            mock.patch.object(versionutils, "_deprecated_messages_sent",
                              self._deprecations_reported),
            mock.patch.dict(stevedore.ExtensionManager.ENTRY_POINT_CACHE,
                            plugins.entry_points(self.namespaces)),
            mock.patch.object(guarded, "folder", self.folder, create=True),
        ]
        with contextlib.ExitStack() as stack:
            for replacement in replacements:
                stack.enter_context(replacement)
            stack.callback(logging.root.setLevel, logging.root.level)
            logging.root.setLevel(logging.INFO)
            self.use_environment(self.env)
            yield
