"""The warehouse's folders, its format version, and writes that are whole or not at all."""

import json
import os
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from methodologies.messages.findings import refusal
from tver_pipeline.workspace.folders import Workspace, checked_id

FORMAT = 3
UNFINISHED = ".unfinished-"


@dataclass(frozen=True)
class Warehouse:
    """Nothing in it names its own path, so it can be moved or copied."""

    workspace: Workspace

    def __post_init__(self) -> None:
        if self.format > FORMAT:
            raise refusal("newer-format", found=self.format, known=FORMAT)

    @property
    def format(self) -> int:
        return (read_json(self.root / "format.json") or {"format": FORMAT})["format"]

    @property
    def root(self) -> Path:
        return self.workspace.root / "warehouse"

    @property
    def catalog(self) -> Path:
        return self.root / "tver.duckdb"

    def create(self) -> None:
        if not (self.root / "format.json").exists():
            write_json(self.root / "format.json", {"format": FORMAT})

    def evidence(self, sha256: str) -> Path:
        return self.root / "evidence" / sha256[:2] / sha256

    def project(self, project: str) -> Path:
        return self.root / "projects" / checked_id(project, "project")

    def batch(self, project: str, name: str) -> Path:
        """Return the file that holds a batch of parsed rows."""
        return self.project(project) / "rows" / f"{name}.parquet"

    def project_ids(self) -> list[str]:
        return sorted(path.parent.name for path in self.root.glob("projects/*/periods.json"))


@contextmanager
def atomic_write(path: Path, *, sync_now: bool = True) -> Iterator[Path]:
    """Give a path to write beside the target. If all goes well, it replaces the target in one rename.

    Without `sync_now`, the caller must call `sync_folder` once it has written all its files.
    """
    _make_folder(path.parent)
    beside = path.with_name(f"{UNFINISHED}{secrets.token_hex(6)}")
    try:
        yield beside
        with beside.open("rb+") as file:
            os.fsync(file.fileno())
        rename(beside, path)
    except BaseException:
        beside.unlink(missing_ok=True)
        raise
    if sync_now:
        sync_folder(path.parent)


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        sync_folder(folder.parent)


def sync_folder(folder: Path) -> None:
    """Until then, a power cut can undo a rename in it. Windows and some network drives offer no way."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def rename(source: Path, target: Path) -> None:
    """Over a file that is there."""
    for wait in (0.05, 0.2, 1):
        try:
            source.replace(target)
            return
        except PermissionError:  # Windows refuses while another process reads the target
            time.sleep(wait)
    source.replace(target)


def write_json(path: Path, data: Any, *, sync_now: bool = True) -> None:
    with atomic_write(path, sync_now=sync_now) as beside:
        beside.write_bytes(json.dumps(data, ensure_ascii=False).encode())


def read_json(path: Path) -> Any:
    """None if there is no such file."""
    try:
        return json.loads(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return None
    except ValueError:
        raise refusal("damaged-warehouse", path=path) from None


@contextmanager
def file_lock(path: Path) -> Iterator[None]:
    """Across processes. The system frees the lock of one that is killed."""
    from filelock import FileLock

    path.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(path):
        yield
