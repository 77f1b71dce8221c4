"""A project's files at one moment, kept byte for byte under their hashes. Builds read only these copies."""

import hashlib
import os
import secrets
import shutil
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from methodologies.messages.findings import DataError
from methodologies.revisions import REVISION
from tver_pipeline.digests import digest_of
from tver_pipeline.ingest.input_files import InputFile, ProjectFiles, sha256_of
from tver_pipeline.release import VERSION
from tver_pipeline.warehouse.file_hashes import FileHashes
from tver_pipeline.warehouse.store import UNFINISHED, Warehouse, atomic_write, sync_folder
from tver_pipeline.workspace.folders import SETTINGS_FILE

Kept = Sequence[tuple[str, str, int]]  # each file's name, hash and size


@dataclass(frozen=True)
class Snapshot:
    settings: str  # the hash of project.yaml
    inputs: Kept
    evidence: Kept = ()

    @cached_property
    def key(self) -> str:
        """While this stays the same, no result can change."""
        return digest_of(VERSION, REVISION, self.settings, self.inputs, self.evidence)

    def as_data(self) -> dict[str, Any]:
        return {"settings": self.settings, "inputs": self.inputs, "evidence": self.evidence}

    @classmethod
    def of(cls, files: ProjectFiles, hashes: FileHashes | None = None) -> "Snapshot":
        """Hash the files whose hashes are not known, and store nothing."""
        for file in (*files.inputs, *files.evidence) if hashes else ():
            file.digest = file.digest or (hashes and hashes.known(file)) or ""
        inputs, evidence = (
            [(file.name, file.sha256, file.size) for file in own] for own in (files.inputs, files.evidence)
        )
        return cls(hashlib.sha256(files.settings).hexdigest(), inputs, evidence)

    @classmethod
    def kept(cls, files: ProjectFiles, warehouse: Warehouse, project: str) -> "Snapshot":
        """Copy each file that the warehouse does not have yet."""
        warehouse.create()
        hashes, locate = FileHashes(warehouse, project), _EvidencePaths(warehouse)
        settings = warehouse.evidence(hashlib.sha256(files.settings).hexdigest())
        if not settings.exists():
            with atomic_write(settings) as beside:
                beside.write_bytes(files.settings)
        new_files = []
        for file in (*files.inputs, *files.evidence):
            known = hashes.known(file)
            if known and os.path.exists(locate(known)):  # noqa: PTH110 (a Path for each of many files is slow)
                file.digest = known
                continue
            hashes.remember(file, file.sha256)
            if not warehouse.evidence(file.sha256).exists():
                new_files.append(file)
        with ThreadPoolExecutor(4) as copiers:
            folders = set(copiers.map(lambda file: _keep(file, warehouse), new_files))
        for folder in folders:
            sync_folder(folder)
        hashes.save()
        return cls.of(files)

    def files(self, warehouse: Warehouse) -> ProjectFiles:
        locate = _EvidencePaths(warehouse)
        inputs, evidence = (
            [InputFile(name, locate(digest), size, digest) for name, digest, size in own]
            for own in (self.inputs, self.evidence)
        )
        return ProjectFiles(warehouse.evidence(self.settings).read_bytes(), inputs, evidence)


class _EvidencePaths:
    """Gives what `Warehouse.evidence` gives, as text, which is ten times faster."""

    def __init__(self, warehouse: Warehouse) -> None:
        self.folder = os.fspath(warehouse.root / "evidence")

    def __call__(self, sha256: str) -> str:
        return f"{self.folder}{os.sep}{sha256[:2]}{os.sep}{sha256}"


def _keep(file: InputFile, warehouse: Warehouse) -> Path:
    """Copy one file, and return the folder that must be synced."""
    target = warehouse.evidence(file.digest)
    copy = warehouse.root / "evidence" / f"{UNFINISHED}{secrets.token_hex(6)}"
    try:
        try:
            file.path.open("rb").close()
        except OSError as error:
            raise file.unopened(error) from None
        shutil.copyfile(file.location, copy)
        if sha256_of(copy) != file.digest or copy.stat().st_size != file.size:
            raise file.refusal("unreadable-file/changing")
        with atomic_write(target, sync_now=False) as beside:
            copy.replace(beside)
    except BaseException:
        copy.unlink(missing_ok=True)
        raise
    return target.parent


def file_times(folder: Path) -> str:
    """Return a text that changes when a project's files do. No input file is opened."""
    with suppress(DataError, OSError):
        files = ProjectFiles.of(folder)
        times = [(file.name, file.size, *file.changed_ns) for file in (*files.inputs, *files.evidence)]
        return digest_of(files.settings, times)[:16]
    return "unreadable"


def seconds_since_changed(folder: Path) -> float:
    """A copy may keep its original's time of change, so the time when it was made or moved counts too."""
    files, settings = ProjectFiles.of(folder), (folder / SETTINGS_FILE).stat()
    moments = [moment for file in (*files.inputs, *files.evidence) for moment in file.changed_ns]
    now = time.time_ns()
    return min(abs(now - moment) for moment in (settings.st_mtime_ns, settings.st_ctime_ns, *moments)) / 1e9
