"""A project's files at one moment, kept byte for byte under their hashes. Builds read only these copies."""

import hashlib
import json
import secrets
import shutil
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import methodologies
import tver_pipeline
from methodologies.findings import DataError
from tver_pipeline import limits
from tver_pipeline.ingest.input_files import InputFile, ProjectFiles, sha256_of
from tver_pipeline.warehouse.store import UNFINISHED, Warehouse, written_whole
from tver_pipeline.workspace.folders import SETTINGS_FILE

_CLOCK_TICK_NS = 2_000_000_000  # the coarsest file times, FAT's
Kept = Sequence[tuple[str, str, int]]  # each file's name, hash and size
_hashed: dict[tuple[object, ...], str] = {}


def digest_of(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()


@cache
def code_version() -> str:
    """Of all the code and defaults that a figure can depend on."""
    library = Path(tver_pipeline.__file__).parent
    folders = [
        Path(methodologies.__file__).parent,
        *(library / n for n in ("notation", "workspace", "ingest", "calculate", "review", "ledger", "build")),
    ]
    return digest_of_sources(folders, (".py", ".yaml"))


def digest_of_sources(folders: Sequence[Path], endings: Sequence[str], salt: str = "") -> str:
    digest = hashlib.sha256(salt.encode())
    for folder in folders:
        for path in sorted((path for path in folder.rglob("*") if path.suffix in endings), key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


@dataclass(frozen=True)
class Snapshot:
    settings: str  # the hash of project.yaml
    inputs: Kept
    evidence: Kept = ()

    @property
    def key(self) -> str:
        """While it stays the same, no result can change."""
        return digest_of(code_version(), self.settings, self.inputs, self.evidence)

    @classmethod
    def of(cls, files: ProjectFiles) -> "Snapshot":
        """Hashes the files, and stores nothing."""
        inputs, evidence = (
            [(file.name, _known_digest(file) or _hash(file), file.size) for file in own]
            for own in (files.inputs, files.evidence)
        )
        return cls(hashlib.sha256(files.settings).hexdigest(), inputs, evidence)

    @classmethod
    def kept(cls, files: ProjectFiles, warehouse: Warehouse) -> "Snapshot":
        def keep(file: InputFile) -> tuple[str, str, int]:
            digest = _keep(file, warehouse)
            return file.name, digest, warehouse.evidence(digest).stat().st_size

        warehouse.create()
        settings = hashlib.sha256(files.settings).hexdigest()
        if not warehouse.evidence(settings).exists():
            with written_whole(warehouse.evidence(settings)) as beside:
                beside.write_bytes(files.settings)
        with ThreadPoolExecutor(4) as copiers:
            return cls(settings, list(copiers.map(keep, files.inputs)), list(copiers.map(keep, files.evidence)))

    def files(self, warehouse: Warehouse) -> ProjectFiles:
        inputs, evidence = (
            [InputFile(name, warehouse.evidence(digest), size, digest) for name, digest, size in own]
            for own in (self.inputs, self.evidence)
        )
        return ProjectFiles(warehouse.evidence(self.settings).read_bytes(), inputs, evidence)


def file_times(folder: Path) -> str:
    """Changes when a project's files do, and reads none of its records."""
    with suppress(DataError, OSError):
        files = ProjectFiles.of(folder)
        found = {file.name: file.path.stat() for file in (*files.inputs, *files.evidence)}
        times = [(name, each.st_size, each.st_mtime_ns, each.st_ctime_ns) for name, each in found.items()]
        return digest_of(files.settings, times)[:16]
    return "unreadable"


def seconds_since_changed(folder: Path) -> float:
    """A copy may keep its original's time of change, so the time when it was made or moved counts too."""
    files = ProjectFiles.of(folder)
    found = [
        path.stat() for path in (folder / SETTINGS_FILE, *(each.path for each in (*files.inputs, *files.evidence)))
    ]
    return min(abs(time.time() - moment) for each in found for moment in (each.st_mtime, each.st_ctime))


def hash_ahead(files: ProjectFiles) -> None:
    """Starts on a project's large files in the background, for a build that is about to need their hashes."""

    def hash_large() -> None:
        for file in (file for file in files.inputs if file.size > limits.MIB):
            with suppress(DataError, OSError):
                _known_digest(file) or _hash(file)

    threading.Thread(target=hash_large, daemon=True).start()


def _state(file: InputFile) -> tuple[object, ...]:
    try:
        found = file.path.stat()
    except OSError as error:
        raise file.unopened(error) from None
    return (file.path, found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns)


def _known_digest(file: InputFile) -> str | None:
    file.digest = _hashed.get(_state(file), file.digest)
    return _hashed.get(_state(file))


def _remember(file: InputFile, state: tuple[object, ...], began_ns: int, digest: str) -> None:
    """For this process only, and only where a later edit is sure to change the file's times."""
    if state == _state(file) and file.path.stat().st_mtime_ns < began_ns - _CLOCK_TICK_NS:
        _hashed[state] = digest


def _hash(file: InputFile) -> str:
    state, began = _state(file), time.time_ns()
    _remember(file, state, began, file.sha256)
    return file.sha256


def _keep(file: InputFile, warehouse: Warehouse) -> str:
    small = file.size < limits.MIB or file.size > limits.FILE_BYTES
    known = _known_digest(file) or (_hash(file) if small else None)
    if known and warehouse.evidence(known).exists():
        return known
    copy = warehouse.root / "evidence" / f"{UNFINISHED}{secrets.token_hex(6)}"
    try:
        state, began = _state(file), time.time_ns()
        try:
            file.path.open("rb").close()
        except OSError as error:
            raise file.unopened(error) from None
        shutil.copyfile(file.path, copy)
        if state != _state(file):
            raise file.refusal("unreadable-file/changing")
        digest = _known_digest(file) or sha256_of(copy)
        _remember(file, state, began, digest)
        if not warehouse.evidence(digest).exists():
            with written_whole(warehouse.evidence(digest)) as beside:
                copy.replace(beside)
        return digest
    finally:
        copy.unlink(missing_ok=True)
