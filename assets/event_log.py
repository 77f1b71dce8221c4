"""Dagster's SQLite event log, in the same files, at a fraction of the cost of an event."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Self

import sqlalchemy as db

from .dagster_internals import INDEX_SHARD_NAME, SQLITE_BUSY_TIMEOUT_SECONDS, SqliteEventLogStorage

_MOST_OPEN = 4


class KeptOpenEventLog(SqliteEventLogStorage):
    """Dagster's own opens, inspects, syncs and closes its files several times for each event."""

    def __init__(self, base_dir: str, inst_data: Any = None) -> None:
        self._engines: dict[str, db.Engine] = {}  # the last used last
        self._found: set[tuple[str, str]] = set()  # tables and columns are never taken away
        super().__init__(base_dir, inst_data)

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Mapping[str, Any]) -> Self:
        return cls(inst_data=inst_data, **config_value)

    @contextmanager
    def _connect(self, shard: str) -> Iterator[db.Connection]:
        with self._db_lock:
            engine = self._engines.pop(shard) if shard in self._engines else self._opened(shard)
            self._engines[shard] = engine
            if len(self._engines) > _MOST_OPEN:
                self._engines.pop(next(iter(self._engines))).dispose()
            with engine.begin() as connection:
                yield connection

    def _opened(self, shard: str) -> db.Engine:
        engine = db.create_engine(
            self.conn_string_for_shard(shard), connect_args={"timeout": SQLITE_BUSY_TIMEOUT_SECONDS}
        )
        # With a write-ahead log, a power cut can then lose the last events, but cannot damage the file.
        db.event.listen(engine, "connect", lambda connection, _: connection.execute("pragma synchronous = normal"))
        if shard not in self._initialized_dbs:
            self._initdb(engine, for_index_shard=shard == INDEX_SHARD_NAME)
            self._initialized_dbs.add(shard)
        return engine

    def has_table(self, table_name: str) -> bool:
        if ("", table_name) not in self._found and super().has_table(table_name):
            self._found.add(("", table_name))
        return ("", table_name) in self._found

    def _has_asset_key_col_on_connection(self, conn: db.Connection, column_name: str) -> bool:
        if (key := ("asset_keys", column_name)) not in self._found and super()._has_asset_key_col_on_connection(
            conn, column_name
        ):
            self._found.add(key)
        return key in self._found

    def dispose(self) -> None:
        super().dispose()
        while self._engines:
            self._engines.popitem()[1].dispose()
