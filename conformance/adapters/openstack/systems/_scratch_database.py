"""A database for one process, so that runs can share a server."""
import secrets
import threading
from pathlib import Path

import sqlalchemy
from sqlalchemy.engine import make_url

import cleanup

DRIVERS = {"postgresql": "postgresql+psycopg2",
           "postgres": "postgresql+psycopg2",
           "mysql": "mysql+pymysql",
           "mariadb": "mysql+pymysql"}


class ScratchDatabase:
    """A PostgreSQL schema, a MySQL database or, with no URL, a SQLite file."""

    def __init__(self, server_url: str | None, folder: Path) -> None:
        self._removal: list[str] = []
        self._changing = threading.Lock()
        if not server_url:
            self.url = f"sqlite:///{folder / 'cinder.sqlite'}"
            return
        server = make_url(server_url)
        if server.drivername not in DRIVERS:
            raise ValueError("SPECPROOF_DATABASE_URL must start with "
                             "postgresql:// or mysql://, not with "
                             f"{server.drivername}://.")
        self._server = server.set(drivername=DRIVERS[server.drivername])
        name = f"specproof_{secrets.token_hex(8)}"
        if self._server.get_backend_name() == "postgresql":
            creation = f"CREATE SCHEMA {name}"
            removal = [
                # A migration that is under way would hold the drop up.
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                f"WHERE application_name = '{name}'",
                f"DROP SCHEMA {name} CASCADE"]
            own = self._server.update_query_dict(
                {"options": f"-csearch_path={name}", "application_name": name})
        else:
            creation = f"CREATE DATABASE {name} CHARACTER SET utf8"
            removal = [f"DROP DATABASE {name}"]
            own = self._server.set(database=name)
        with self._changing:
            cleanup.at_exit(self.drop)
            self._execute(creation)
            self._removal = removal
        # oslo.config would read a lone dollar sign as a reference.
        self.url = own.render_as_string(hide_password=False).replace("$", "$$")

    def drop(self) -> None:
        with self._changing:
            while self._removal:
                self._execute(self._removal.pop(0))

    def _execute(self, statement: str) -> None:
        engine = sqlalchemy.create_engine(
            self._server, isolation_level="AUTOCOMMIT",
            poolclass=sqlalchemy.pool.NullPool)
        with engine.connect() as connection:
            connection.exec_driver_sql(statement)
