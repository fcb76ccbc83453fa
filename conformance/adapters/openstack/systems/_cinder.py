"""Starts Cinder, once for the process, for every system that drives it.

Importing this module loads Cinder's objects and an empty configuration, so
import it before anything else of Cinder's. The database is made only when
`start_database` is called.
"""
import logging
import os
import shutil
import tempfile
import threading
from pathlib import Path

import sqlalchemy
from cinder import objects
from oslo_config import cfg

# Cinder's other modules name these classes as they are imported.
objects.register_all()

from cinder import context  # noqa: E402
from cinder.common import config as _options  # noqa: E402, F401
from cinder.db import migration  # noqa: E402
from cinder.db.sqlalchemy import api, models  # noqa: E402

import cleanup  # noqa: E402
from systems._scratch_database import ScratchDatabase  # noqa: E402

CONF = cfg.CONF
PROJECT_ID = "5c1f0f3e6b1d4f0c9a7e2d8b4a6c3e10"
USER_ID = "9d2b7a4c1e8f4b63a5c0f7e3d1b9a820"
FOLDER = Path(tempfile.mkdtemp(prefix="specproof-cinder-"))
cleanup.at_exit(lambda: shutil.rmtree(FOLDER, ignore_errors=True))

_starting = threading.Lock()
_database: ScratchDatabase | None = None
_tables_to_empty: list[sqlalchemy.Table] = []


def load_config(text: str = "") -> None:
    """Makes the text Cinder's cinder.conf. Overrides stay as they are."""
    file = FOLDER / "cinder.conf"
    file.write_text(text, encoding="utf-8")
    CONF([], project="cinder", default_config_files=[str(file)],
         default_config_dirs=[], use_env=False)


def start_database() -> None:
    """Makes and migrates a database of this process's own, the first time."""
    global _database
    with _starting:
        if _database:
            return
        database = ScratchDatabase(os.environ.get("SPECPROOF_DATABASE_URL"),
                                   FOLDER)
        try:
            CONF.set_override("connection", database.url, group="database")
            migration.db_sync()
            _tables_to_empty.extend(_unseeded_tables())
        except BaseException:
            database.drop()
            raise
        _database = database


def admin_context(read_deleted: str = "no") -> context.RequestContext:
    return context.RequestContext(USER_ID, PROJECT_ID, is_admin=True,
                                  roles=["admin"], read_deleted=read_deleted,
                                  overwrite=False)


def user_context(project_id: str = PROJECT_ID,
                 read_deleted: str = "no") -> context.RequestContext:
    return context.RequestContext(USER_ID, project_id, is_admin=False,
                                  roles=["member", "reader"],
                                  read_deleted=read_deleted, overwrite=False)


def volume_type_id() -> str:
    """The default volume type, which every volume and snapshot needs."""
    start_database()
    return api.volume_type_get_by_name(admin_context(), "__DEFAULT__")["id"]


def empty_tables() -> None:
    """Deletes all rows, but for the tables that the migrations fill."""
    if _database:
        with api.get_engine().begin() as connection:
            for table in _tables_to_empty:
                connection.execute(table.delete())


def _unseeded_tables() -> list[sqlalchemy.Table]:
    """The empty tables, each before those that it refers to."""
    with api.get_engine().connect() as connection:
        return [table for table in reversed(models.BASE.metadata.sorted_tables)
                if not connection.execute(table.select()).first()]


# Cases cause errors on purpose, and each one is answered as an error.
logging.getLogger("cinder").addHandler(logging.NullHandler())
load_config()
CONF.import_opt("lock_path", "oslo_concurrency.lockutils", "oslo_concurrency")
CONF.set_override("state_path", str(FOLDER))
CONF.set_override("lock_path", str(FOLDER), group="oslo_concurrency")
CONF.set_override("sqlite_synchronous", False, group="database")
CONF.set_override("max_retries", 0, group="database")
