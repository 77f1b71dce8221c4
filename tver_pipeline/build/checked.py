"""Whether a period has been looked at since its project's files last changed. Asking reads none of its records."""

from contextlib import suppress

from tver_pipeline.digests import digest_of
from tver_pipeline.release import VERSION
from tver_pipeline.warehouse.periods import StoredPeriod
from tver_pipeline.warehouse.snapshots import file_times
from tver_pipeline.warehouse.store import Warehouse


def stamp_of(warehouse: Warehouse, project: str) -> str:
    """Changes with the project's files, its locks and the release. Take it before the files are read."""
    locks = [
        (path.parent.name, path.stat().st_size)
        for path in sorted(warehouse.project(project).glob("periods/*/locks.json"))
    ]
    return digest_of(VERSION, file_times(warehouse.workspace.folder(project)), locks)[:16]


def is_checked(stored: StoredPeriod, stamp: str) -> bool:
    with suppress(OSError):
        return (stored.folder / "checked").read_bytes() == stamp.encode()
    return False


def record_checked(stored: StoredPeriod, stamp: str) -> None:
    """It is built, unchanged, locked, or at fault. If this note is lost, the period is only looked at again."""
    with suppress(OSError):
        if not is_checked(stored, stamp):
            (stored.folder / "checked").write_bytes(stamp.encode())
