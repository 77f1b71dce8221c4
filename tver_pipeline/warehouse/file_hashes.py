"""Remembers the hash of each of a project's files, for as long as its size and its times stay the same."""

import json
import time
from contextlib import suppress

from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.warehouse.store import Warehouse, write_json

# A file that is changed twice within one tick of the clock keeps its time. FAT has the longest tick.
_CLOCK_TICK_NS = 2_000_000_000


class FileHashes:
    """Make this after listing the files, and before hashing them."""

    def __init__(self, warehouse: Warehouse, project: str) -> None:
        self._path = warehouse.project(project) / "hashes.json"
        self._began_ns = time.time_ns()
        self._known: dict[str, list] = {}
        self._current: dict[str, list] = {}
        with suppress(OSError, ValueError, TypeError):  # it can always be made again
            self._known = dict(json.loads(self._path.read_bytes()))

    def known(self, file: InputFile) -> str | None:
        entry = self._known.get(file.name)
        if isinstance(entry, list) and entry[:-1] == [file.size, *file.changed_ns]:
            self._current[file.name] = entry
            return entry[-1]
        return None

    def remember(self, file: InputFile, sha256: str) -> None:
        if max(file.changed_ns) < self._began_ns - _CLOCK_TICK_NS:
            self._current[file.name] = [file.size, *file.changed_ns, sha256]

    def save(self) -> None:
        if self._current != self._known:
            write_json(self._path, self._current, sync_now=False)


def forget_hashes(warehouse: Warehouse, project: str) -> None:
    """Make the next command hash every file of the project."""
    (warehouse.project(project) / "hashes.json").unlink(missing_ok=True)
