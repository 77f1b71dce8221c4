"""A project's files, each known by the SHA-256 of its bytes."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from methodologies.findings import DataError, Finding, Place
from tver_pipeline import limits
from tver_pipeline.workspace.folders import SETTINGS_FILE

INPUTS = "inputs"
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

    def refuse_if_too_large(self) -> None:
        if self.size > limits.FILE_BYTES:
            raise self.refusal(f"it is over the limit of {limits.FILE_BYTES // limits.MIB:,} MiB", "Split it.")

    @property
    def sha256(self) -> str:
        self.refuse_if_too_large()
        try:
            self.digest = self.digest or sha256_of(self.path)
        except OSError as error:
            raise self.unopened(error) from None
        return self.digest

    def refusal(self, reason: str, cure: str, row: int | None = None, sheet: str = "") -> DataError:
        place = Place(self.name, row, sheet=sheet)
        return DataError(Finding("error", "unreadable-file", f"a file cannot be read: {reason}", cure, (place,)))

    def damaged_workbook(self, error: BaseException) -> DataError:
        reason = f"the workbook is damaged or has a password ({str(error)[:200]})"
        return self.refusal(reason, "Open it in the spreadsheet, and save it again without a password.")

    def unopened(self, error: OSError) -> DataError:
        return self.refusal(error.strerror or str(error), "Close it in other programs, and check its permissions.")


@dataclass
class ProjectFiles:
    settings: bytes
    inputs: list[InputFile]

    @classmethod
    def of(cls, folder: Path) -> "ProjectFiles":
        try:
            with (folder / SETTINGS_FILE).open("rb") as file:
                settings = file.read(limits.YAML_BYTES + 1)
        except OSError as error:
            message = f"projects/{folder.name}/{SETTINGS_FILE} cannot be read: {error.strerror}"
            raise DataError(Finding("error", "no-settings", message, "`tver init` writes one.")) from None
        return cls(settings, list_inputs(folder))


def list_inputs(folder: Path) -> list[InputFile]:
    found, visited = [], set()
    for parent, folders, names in os.walk(folder / INPUTS, followlinks=True, onerror=_unlisted):
        visited.add(os.path.realpath(parent))
        folders[:] = [f for f in folders if is_wanted(f) and os.path.realpath(Path(parent, f)) not in visited]
        for path in (Path(parent, name) for name in names if is_wanted(name)):
            # A name in a legacy encoding must still be storable as text.
            name = os.fsencode(path.relative_to(folder).as_posix()).decode(errors="backslashreplace")
            if not path.is_file():
                raise InputFile(name, path, 0).refusal("it is a broken link, or no ordinary file", "Remove it.")
            found.append(InputFile(name, path, path.stat().st_size))
        if len(found) > limits.FILES:
            message = f"inputs/ holds more than the limit of {limits.FILES:,} files"
            raise DataError(Finding("error", "over-limit", message, "Join them into fewer."))
    return sorted(found, key=lambda file: file.name)


def is_wanted(name: str) -> bool:
    return not name.startswith((".", "~$")) and name.lower() not in _PASSED_OVER


def _unlisted(error: OSError) -> None:
    if not isinstance(error, FileNotFoundError):
        message = f"the folder {error.filename} cannot be read: {error.strerror}"
        raise DataError(Finding("error", "unreadable-file", message, "Check its permissions."))
