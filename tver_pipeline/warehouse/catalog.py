"""tver.duckdb: a window on the warehouse, derived from it by one writer and swapped in whole."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb

from tver_pipeline.digests import digest_of
from tver_pipeline.figures import Summary
from tver_pipeline.release import VERSION
from tver_pipeline.warehouse.catalog_tables import fill, quoted
from tver_pipeline.warehouse.identity import recorded_inheritance
from tver_pipeline.warehouse.periods import Build, locked_periods, stored_periods
from tver_pipeline.warehouse.snapshots import file_times
from tver_pipeline.warehouse.store import Warehouse, atomic_write, file_lock, read_json

_SETTINGS: dict[str, Any] = {"autoinstall_known_extensions": False}
# Gives every project's published builds, each with its part of the ledger.
Published = Callable[[Warehouse], list[tuple[Build, Summary]]]


def _state(warehouse: Warehouse) -> str:
    """Changes whenever the catalog would, also when the workspace moves, since views hold full paths."""
    projects = warehouse.project_ids()
    listed = [
        read_json(warehouse.project(each) / name) for each in projects for name in ("periods.json", "identity.json")
    ]
    # A locked period's adjustment follows the files, with no new build.
    bound = (each for each in projects if locked_periods(warehouse, each) or recorded_inheritance(warehouse, each))
    listed += [file_times(warehouse.workspace.folder(each)) for each in bound]
    periods = [
        (
            str(p),
            read_json(p.folder / "current.json"),
            len(p.lock_history()),
            _changed(p.folder / "failure.json"),
            len(p.builds()),
        )
        for p in stored_periods(warehouse)
    ]
    return digest_of(VERSION, str(warehouse.root.resolve()), listed, periods)


def _changed(path: Path) -> int:
    with suppress(FileNotFoundError):
        return path.stat().st_mtime_ns
    return 0


def _open(warehouse: Warehouse) -> duckdb.DuckDBPyConnection:
    """By attaching: within a process, DuckDB would hand back the file that it had open before a swap."""
    connection = duckdb.connect(config=_SETTINGS)
    connection.execute(f"attach {quoted(str(warehouse.catalog))} as tver (read_only); use tver")
    return connection


def _log_of(warehouse: Warehouse) -> Path:
    """A client that wrote to the catalog and was killed leaves it. It fits no later file, and spoils any."""
    return Path(f"{warehouse.catalog}.wal")


def _is_current(warehouse: Warehouse, state: str) -> bool:
    with suppress(duckdb.Error), _open(warehouse) as connection:
        return not _log_of(warehouse).exists() and connection.execute("from catalog_info").fetchall() == [(state,)]
    return False


def state_if_behind(warehouse: Warehouse) -> str | None:
    """A digest of what it should hold."""
    state = _state(warehouse)
    return (
        state
        if any(warehouse.root.glob("projects/*/periods/*/current.json")) and not _is_current(warehouse, state)
        else None
    )


def refresh(warehouse: Warehouse, published: Published) -> bool:
    """Derives the catalog again if it is missing or behind, and says whether it did."""
    warehouse.create()
    with file_lock(warehouse.root / "catalog.lock"):
        if _is_current(warehouse, state := _state(warehouse)):
            return False
        with atomic_write(warehouse.catalog) as beside:
            try:
                with duckdb.connect(str(beside), config=_SETTINGS) as connection:
                    fill(connection, warehouse, published(warehouse), state)
                    connection.execute("checkpoint")
            except (duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
                raise OSError(f"tver.duckdb cannot be written: {error}") from error
            finally:
                Path(f"{beside}.wal").unlink(missing_ok=True)
            _log_of(warehouse).unlink(missing_ok=True)
        return True


def connect(warehouse: Warehouse, published: Published) -> duckdb.DuckDBPyConnection:
    """Read-only and up to date. Where the file cannot be replaced, the catalog is derived in memory."""
    try:
        refresh(warehouse, published)
        return _open(warehouse)
    except (OSError, duckdb.IOException):
        connection = duckdb.connect(config=_SETTINGS)
        fill(connection, warehouse, published(warehouse), "")
        return connection
