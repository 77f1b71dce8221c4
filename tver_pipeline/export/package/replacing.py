"""Puts a new package in the place of an earlier one: all of it or none, and with nothing of the user's lost."""

import json
import secrets
import shutil
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from methodologies.messages.findings import refusal
from tver_pipeline.export.package.manifest import MANIFEST, files_in
from tver_pipeline.ingest.input_files import is_wanted_path, sha256_of
from tver_pipeline.warehouse.store import UNFINISHED, rename


@contextmanager
def folder_beside(out: Path) -> Iterator[Path]:
    """Not a temporary folder of Python's: on Windows, what is made in one stays private to its maker."""
    folder = out.parent / f"{UNFINISHED}{secrets.token_hex(4)}"
    folder.mkdir(parents=True)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def refuse_others_files(out: Path) -> None:
    """Only an earlier package is replaced, and only if nothing in it was added or changed."""
    listed = _listed(out)
    for name, path in files_in(out).items():
        if not is_wanted_path(name) or (listed and name == MANIFEST):
            continue
        if name not in listed or not path.is_file() or listed[name] != f"sha256:{sha256_of(path)}":
            raise refusal("folder-in-use", folder=out, name=name)


def replace_folder(out: Path, made: Path) -> None:
    """Hidden files, and those that Windows or Excel leave, are carried over."""
    mark = f".replaced-{zlib.crc32(out.name.encode()):x}"
    earlier = made.with_name(f"{mark}-{secrets.token_hex(2)}")
    try:
        refuse_others_files(out)
        for name, path in files_in(out).items():
            if not is_wanted_path(name):
                (made / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(path, made / name, follow_symlinks=False)
        if Path.cwd().is_relative_to(out) or out.is_mount():  # it cannot be taken from under its user
            earlier.mkdir()
            away = [(path, earlier / path.name) for path in out.iterdir()]
            _move_all([*away, *((path, out / path.name) for path in made.iterdir())])
        else:
            _move_all([*[(out, earlier)] * out.exists(), (made, out)])
    except PermissionError as error:
        with suppress(OSError):
            earlier.rmdir()
        raise refusal("folder-in-use/open", folder=out, reason=error.strerror) from None
    for folder in made.parent.glob(f"{mark}-*"):  # also those that an open file kept there before
        shutil.rmtree(folder, ignore_errors=True)


def _move_all(moves: Sequence[tuple[Path, Path]]) -> None:
    """If one fails, those before it are undone."""
    done = []
    try:
        for source, target in moves:
            rename(source, target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            rename(target, source)
        raise


def _listed(out: Path) -> dict[str, str]:
    try:
        return {each["path"]: each["hash"] for each in json.loads((out / MANIFEST).read_bytes())["resources"]}
    except (OSError, ValueError, KeyError, TypeError):
        return {}
