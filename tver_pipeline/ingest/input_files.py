"""A project's files, each known by the SHA-256 of its bytes."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from methodologies.findings import DataError, Place, refusal
from tver_pipeline import limits
from tver_pipeline.workspace.folders import SETTINGS_FILE

INPUTS, EVIDENCE = "inputs", "evidence"
_PASSED_OVER = ("thumbs.db", "desktop.ini", "__macosx")


def sha256_of(path: Path) -> str:
    digest, block = hashlib.sha256(), bytearray(8 * limits.MIB if path.stat().st_size > limits.MIB else 2**16)
    with path.open("rb", buffering=0) as file:
        while size := file.readinto(block):
            digest.update(memoryview(block)[:size])
    return digest.hexdigest()


@dataclass
class InputFile:
    """`name` is its path from the project's folder, with forward slashes; `path` is where its bytes are."""

    name: str
    path: Path
    size: int
    digest: str = ""
    root: str = INPUTS  # the folder of its component's records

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
            self.digest = self.digest or sha256_of(self.path)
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


def _listed(folder: Path, inside: str) -> list[InputFile]:
    found, visited = [], set()
    for parent, folders, names in os.walk(folder / inside, followlinks=True, onerror=_unlisted):
        visited.add(os.path.realpath(parent))
        folders[:] = [f for f in folders if is_wanted(f) and os.path.realpath(Path(parent, f)) not in visited]
        for path in (Path(parent, name) for name in names if is_wanted(name)):
            # A name in a legacy encoding must still be storable as text.
            name = os.fsencode(path.relative_to(folder).as_posix()).decode(errors="backslashreplace")
            if not path.is_file():
                raise InputFile(name, path, 0).refusal("unreadable-file/link")
            found.append(InputFile(name, path, path.stat().st_size))
        if len(found) > limits.FILES:
            raise refusal("over-limit/files", limit=limits.FILES)
    return sorted(found, key=lambda file: file.name)


def is_wanted(name: str) -> bool:
    return not name.startswith((".", "~$")) and name.lower() not in _PASSED_OVER


def is_wanted_path(path: str) -> bool:
    """With forward slashes. What lies in a hidden folder is not."""
    return all(map(is_wanted, path.split("/")))


def _unlisted(error: OSError) -> None:
    if not isinstance(error, FileNotFoundError | NotADirectoryError):
        raise refusal("unreadable-file/folder", folder=error.filename, reason=error.strerror)
