"""A project's files, each known by the SHA-256 of its bytes."""

import hashlib
import os
import stat
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from methodologies.messages.findings import DataError, Place, refusal
from tver_pipeline import limits
from tver_pipeline.workspace.folders import SETTINGS_FILE

INPUTS, EVIDENCE = "inputs", "evidence"
Fact = TypeVar("Fact")
_PASSED_OVER = ("thumbs.db", "desktop.ini", "__macosx")


def sha256_of(path: Path | str) -> str:
    digest = hashlib.sha256()
    with open(path, "rb", buffering=0) as file:  # noqa: PTH123 (a Path for each of many small files is slow)
        block = file.read(2**16)
        while block:
            digest.update(block)
            block = file.read(limits.MIB if len(block) >= 2**16 else 2**12)
    return digest.hexdigest()


@dataclass(slots=True)
class InputFile:
    """`name` is its path from the project's folder, with forward slashes. `location` is where its bytes are."""

    name: str
    location: Path | str
    size: int
    digest: str = ""
    root: str = INPUTS  # the folder of its component's records
    changed_ns: tuple[int, int] = (0, 0)  # when its content was changed, and when it was made or moved
    # What opening it has shown, such as its sheets' names. The engine stores this, so that it is opened only once.
    facts: dict[str, Any] = field(default_factory=dict, compare=False)

    @property
    def path(self) -> Path:
        return Path(self.location)

    def fact(self, name: str, find: Callable[[], Fact]) -> Fact:
        if name not in self.facts:
            self.facts[name] = find()
        return self.facts[name]

    @property
    def within_root(self) -> str:
        return self.name.removeprefix(f"{self.root}/")

    def refuse_if_too_large(self) -> None:
        if self.size > limits.FILE_BYTES:
            raise self.refusal("unreadable-file/size", limit=limits.FILE_BYTES // limits.MIB)

    @property
    def sha256(self) -> str:
        self.refuse_if_too_large()
        try:
            self.digest = self.digest or sha256_of(self.location)
        except OSError as error:
            raise self.unopened(error) from None
        return self.digest

    def refusal(self, key: str, row: int | None = None, /, sheet: str = "", **arguments: Any) -> DataError:
        return refusal(key, Place(self.name, row, sheet=sheet), **arguments)

    def damaged_workbook(self, error: BaseException) -> DataError:
        return self.refusal("unreadable-file/workbook", reason=str(error)[:200])

    def unopened(self, error: OSError) -> DataError:
        return self.refusal("unreadable-file", reason=error.strerror or error)


@dataclass
class ProjectFiles:
    settings: bytes
    inputs: list[InputFile]
    evidence: list[InputFile]

    @classmethod
    def of(cls, folder: Path) -> "ProjectFiles":
        try:
            with (folder / SETTINGS_FILE).open("rb") as file:
                settings = file.read(limits.YAML_BYTES + 1)
        except OSError as error:
            raise refusal("no-settings", project=folder.name, file=SETTINGS_FILE, reason=error.strerror) from None
        return cls(settings, _listed(folder, INPUTS), _listed(folder, EVIDENCE))


def _listed(project: Path, top: str) -> list[InputFile]:
    """List the files under one folder of the project. Links are followed, but no folder is visited twice."""
    files: list[InputFile] = []
    visited = set()
    waiting = [(os.fspath(project / top), top)]
    while waiting:
        folder, folder_name = waiting.pop()
        if os.path.realpath(folder) in visited:
            continue
        visited.add(os.path.realpath(folder))
        for entry in _entries_of(folder):
            # A name in a legacy encoding must still be storable as text.
            own_name = entry.name if entry.name.isascii() else os.fsencode(entry.name).decode(errors="backslashreplace")
            name = f"{folder_name}/{own_name}"
            if entry.is_dir():
                waiting.append((entry.path, name))
            else:
                files.append(_input_file(name, entry.path))
        if len(files) > limits.FILES:
            raise refusal("over-limit/files", limit=limits.FILES)
    return sorted(files, key=lambda file: file.name)


def _entries_of(folder: str) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            wanted = [entry for entry in entries if is_wanted(entry.name)]
    except (FileNotFoundError, NotADirectoryError):
        return []
    except OSError as error:
        raise refusal("unreadable-file/folder", folder=error.filename, reason=error.strerror) from None
    return sorted(wanted, key=lambda entry: entry.name, reverse=True)


def _input_file(name: str, location: str) -> InputFile:
    try:
        status = os.stat(location)  # noqa: PTH116
    except OSError:
        status = None
    if status is None or not stat.S_ISREG(status.st_mode):
        raise InputFile(name, location, 0).refusal("unreadable-file/link")
    return InputFile(name, location, status.st_size, changed_ns=(status.st_mtime_ns, status.st_ctime_ns))


def is_wanted(name: str) -> bool:
    return not name.startswith((".", "~$")) and name.lower() not in _PASSED_OVER


def is_wanted_path(path: str) -> bool:
    """With forward slashes. What lies in a hidden folder is not."""
    return all(map(is_wanted, path.split("/")))
